package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code irsd board} against a plain socket, which shares no code with the driver. */
class OpenRisCommandsTest {
  private static final String SET_ALL = "set --pattern " + "f".repeat(64);

  private final List<String> reads = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"'', 01, 0 1", "--tile-numbers 03 --polarisation First, 03, 1 0"})
  void aPatternIsOneRequest(String flags, String tile, String pair) throws Exception {
    assertThat(board(SET_ALL + " " + flags, 'a').ok()).contains("confirmed");
    String line = String.join(" ", Collections.nCopies(16, pair));
    assertThat(reads).containsExactly(tile + String.join(";", Collections.nCopies(16, line)));
  }

  @Test
  void aProbeSendsNothing() throws Exception {
    assertThat(board("probe", 'a').ok()).contains("cannot be read back", "not measured");
    assertThat(reads).isEmpty();
  }

  @Test
  void aWalkEndsAtItsFirstRefusal() throws Exception {
    Ran ran = board("walk --dwell-ms 0", 'b');
    assertThat(ran.exitCode()).isEqualTo(1);
    assertThat(ran.err()).contains("answered b");
    assertThat(reads).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--protocol openris --tile-numbers 0, --tile-numbers: must be a whole number from 1 to 3",
    "--protocol openris --order sideways, --order",
    "--protocol openris, must be tcp://HOST:PORT",
    "--order rows, --order: means nothing for"
  })
  void badFlagsAreRefusedBeforeAnyPortIsOpened(String flags, String words) {
    Ran ran = Ran.irsd((Object[]) ("board probe absent " + flags).split(" ", -1));
    assertThat(ran.exitCode()).isEqualTo(2);
    assertThat(ran.err()).contains(words);
  }

  private Ran board(String arguments, char answer) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
      FutureTask<List<String>> serving = new FutureTask<>(() -> serve(server, answer));
      new Thread(serving).start();
      String line =
          "board "
              + arguments.strip()
              + " --protocol openris tcp://127.0.0.1:"
              + server.getLocalPort();
      Ran ran = Ran.irsd((Object[]) line.split(" ", -1));
      reads.addAll(serving.get(30, TimeUnit.SECONDS));
      return ran;
    }
  }

  /** A reset would end this with an exception. */
  private static List<String> serve(ServerSocket server, char answer) throws IOException {
    List<String> heard = new ArrayList<>();
    try (Socket client = server.accept()) {
      byte[] bytes = new byte[4096];
      for (int count; (count = client.getInputStream().read(bytes)) > 0; ) {
        heard.add(new String(bytes, 0, count, StandardCharsets.US_ASCII));
        client.getOutputStream().write(answer);
      }
    }
    return heard;
  }
}
