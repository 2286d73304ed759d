package dev.irsd.sim.board;

import com.google.common.base.Splitter;
import dev.irsd.bridge.wire.Identity;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;

/** The logic and framing of the Python package's board server. */
@Tag("peers")
class PythonBoardTest extends PeerConformance {
  @Override
  BoardUnderTest boot(Identity identity) throws IOException {
    return new InPython(identity);
  }

  private static final class InPython extends BoardUnderTest {
    private final Process process;

    InPython(Identity identity) throws IOException {
      ProcessBuilder script =
          new ProcessBuilder("/usr/bin/python3", "-B", "src/test/python/script_board.py");
      script.command().addAll(arguments(identity));
      script.environment().put("PYTHONPATH", "../proto/python");
      process = script.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      readEvents();
    }

    @Override
    String exchange(long nowMs, byte[] input) throws IOException {
      tell(process, nowMs, input);
      return readEvents();
    }

    @Override
    public void close() {
      process.destroy();
    }

    private String readEvents() throws IOException {
      List<String> events = Splitter.on(';').splitToList(process.inputReader().readLine());
      latches.addAll(events.subList(0, events.size() - 1));
      return events.get(events.size() - 1);
    }
  }
}
