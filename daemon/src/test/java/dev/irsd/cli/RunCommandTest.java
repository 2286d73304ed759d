package dev.irsd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.control.SyntheticProblems;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Problem;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.Outcome;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real program in a JVM of its own, with its board absent. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RunCommandTest {
  @TempDir Path folder;
  private Process daemon;

  private BufferedReader start(int grpcPort, int httpPort, boolean warmUp) throws IOException {
    Path config = folder.resolve("irsd.toml");
    Files.writeString(
        config,
        """
        version = 1
        grpc.port = %d
        http.port = %d
        slot.warm_up = %b
        [[board]]
        port = '%s'
        """
            .formatted(grpcPort, httpPort, warmUp, folder.resolve("absent")));
    daemon =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@src/main/resources/dev/irsd/jvm.options",
                "-cp",
                System.getProperty("java.class.path"),
                Irsd.class.getName(),
                "run",
                "--config",
                config.toString())
            .redirectError(folder.resolve("log").toFile())
            .start();
    return daemon.inputReader(StandardCharsets.UTF_8);
  }

  @AfterEach
  void kill() {
    daemon.destroyForcibly();
  }

  @Test
  void warmsUpServesAndStopsCleanly() throws Exception {
    BufferedReader out = start(0, 0, true);
    String line = out.readLine();
    assertThat(line).matches("listening on 127\\.0\\.0\\.1:[1-9]\\d*");
    ManagedChannel channel =
        NettyChannelBuilder.forTarget(line.replace("listening on ", "")).usePlaintext().build();
    try {
      var call = ControllerGrpc.newBlockingV2Stub(channel).control();
      Problem problem = new SyntheticProblems(1).next(4, 2, 3, 242, 8);
      call.write(FrameCodec.encode(1, problem, ""));
      assertThat(call.read().getOutcome()).isEqualTo(Outcome.OUTCOME_SURFACE_UNCONFIRMED);
      call.write(FrameCodec.encode(2, problem, "a\nforged\u2028line"));
      assertThat(call.read().getOutcome()).isEqualTo(Outcome.OUTCOME_REJECTED);

      daemon.toHandle().destroy();
      assertThatThrownBy(call::read).hasMessageContaining("irsd is stopping");
      assertThat(daemon.waitFor()).isZero();
    } finally {
      channel.shutdownNow();
    }
    assertThat(out.readLine()).isNull();
    assertThat(Files.readString(folder.resolve("log")))
        .contains("warmed up", "starting without board", "a?forged?line", "REJECTED=1")
        .doesNotContain("WARNING:");
  }

  @Test
  void commandsThatAreAimedAtTheDashboardSaySo() throws Exception {
    start(0, 0, false).readLine();
    Matcher dashboard = Pattern.compile("http://(\\S+)/").matcher("");
    while (!dashboard.reset(Files.readString(folder.resolve("log"))).find()) {
      Thread.onSpinWait();
    }
    for (String command : List.of("status", "watch")) {
      StringWriter err = new StringWriter();
      Programs.commandLine(new Irsd())
          .setErr(new PrintWriter(err))
          .execute(command, "--address", dashboard.group(1));
      assertThat(err.toString()).hasLineCount(1).contains("dashboard's HTTP port", "[grpc]");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void namesAPortThatIsTakenBeforeItWarmsUp(boolean isGrpc) throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      assertThat(start(isGrpc ? port : 0, isGrpc ? 0 : port, true).readLine()).isNull();
      assertThat(daemon.waitFor()).isEqualTo(Programs.FAILED);
      assertThat(Files.readString(folder.resolve("log")))
          .contains("irsd: cannot listen on 127.0.0.1:" + port, isGrpc ? "[grpc]" : "[http]")
          .doesNotContain("\tat ", "warmed up");
    }
  }
}
