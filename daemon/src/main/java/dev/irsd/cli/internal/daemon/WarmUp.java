package dev.irsd.cli.internal.daemon;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.internal.link.LinkWarmUp;
import dev.irsd.bridge.internal.transport.EmulatedPorts;
import dev.irsd.cli.internal.IdleCompiler;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.grpc.PathWarmUp;
import dev.irsd.net.Gate;
import dev.irsd.solver.Solver;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs all that a slot runs, on stand-ins, so that no slot waits for the JIT. */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
  private static final Duration LONGEST_FOR_LINK = Duration.ofMillis(500);

  private WarmUp() {}

  static void run(DaemonConfig config, Gate gate, Solver solver, LongSupplier nanoClock)
      throws IOException, InterruptedException {
    long startNs = nanoClock.getAsLong();
    Codebook codebook = config.codebook();
    SolverWarmUp.run(solver, codebook.layout().tiles(), codebook.modes());
    link(config.boards(), new CodebookTable(codebook));
    int frames = PathWarmUp.run(gate, Daemon.settingsOf(config), solver, nanoClock);
    // Moves all that lasts to the old generation, so that later pauses have nothing to copy.
    System.gc();
    IdleCompiler.fromNowOn();
    LOG.info(
        "warmed up on {} frames in {} ms", frames, (nanoClock.getAsLong() - startNs) / 1_000_000);
  }

  /** Only irsd's own protocol is quick enough for the host's share of a switch to matter. */
  private static void link(List<BoardSpec> boards, ModeTable table) {
    if (boards.stream()
        .allMatch(board -> board.driver().name().equals(BoardProtocol.IRSD.driver().name()))) {
      EmulatedPorts ports = new EmulatedPorts();
      List<BoardSpec> twins =
          boards.stream().map(board -> ports.plugIn(board, table).orElseThrow()).toList();
      LinkWarmUp.run(twins, table, ports, LONGEST_FOR_LINK);
    }
  }
}
