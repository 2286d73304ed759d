package dev.irsd.sim.cli;

import com.google.common.io.Closer;
import com.google.common.primitives.Ints;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.cli.Programs;
import dev.irsd.cli.StopRequest;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.internal.TileText;
import dev.irsd.files.Spelling;
import dev.irsd.sim.board.PortLink;
import dev.irsd.sim.board.SimulatedBoard;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "board",
    description = {
      "Run a config's boards on pseudo-terminals or loopback ports, until Ctrl-C.",
      "Prints each board's name and port. A configured port outside /dev becomes a link to it."
    })
final class BoardCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The daemon's config.")
  private Path configFile;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      description = "Simulate this board, and not the others. May be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--verbose", description = "Print the modes at each latch.")
  private boolean verbose;

  @Override
  public Integer call() throws IOException, InterruptedException {
    DaemonConfig config = ConfigFile.read(configFile);
    List<String> names = config.boards().stream().map(BoardSpec::name).toList();
    List<String> chosen =
        only.isEmpty()
            ? names
            : only.stream().map(name -> Spelling.choose("--only", name, names)).toList();
    StopRequest stop = new StopRequest();
    stop.makeOnSignals();
    try (Closer closer = Closer.create()) {
      for (BoardSpec board : config.boards()) {
        if (chosen.contains(board.name())) {
          start(board, config.codebook(), closer);
        }
      }
      stop.await();
    }
    return Programs.SUCCESS;
  }

  private void start(BoardSpec board, Codebook codebook, Closer closer) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    SimulatedBoard simulated =
        SimulatedBoard.start(
            board,
            codebook,
            modes -> {
              if (verbose) {
                spec.commandLine()
                    .getErr()
                    .println(board.name() + " latched " + TileText.modes(Ints.asList(modes)));
              }
            });
    closer.register(simulated::close);
    Path port = Path.of(board.port()).toAbsolutePath().normalize();
    if (simulated.isOnTcp() || port.startsWith("/dev") || board.hasWildcard()) {
      out.println(board.name() + " " + simulated.address());
    } else {
      closer.register(new PortLink(port, simulated.port())::close);
      out.println(board.name() + " " + port);
    }
  }
}
