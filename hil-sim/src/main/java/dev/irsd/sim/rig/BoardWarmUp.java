package dev.irsd.sim.rig;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.internal.link.LinkWarmUp;
import dev.irsd.bridge.internal.transport.SerialPorts;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.sim.board.SimulatedBoard;
import dev.irsd.sim.radio.LatchLog;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A real board is as quick at its first command as at its last, and a simulated one should be. */
final class BoardWarmUp {
  private static final int BAUD = 10_000_000;
  private static final Duration LONGEST = Duration.ofSeconds(1);

  private BoardWarmUp() {}

  /** Compiles the simulated boards' code on a throw-away board. */
  static void run() throws IOException {
    Codebook codebook = SurfaceConfig.PAPER.codebook();
    BoardSpec spec = Rig.evenBoards(1, codebook.layout().tiles(), BoardProtocol.IRSD, BAUD).get(0);
    LatchLog latches = new LatchLog(spec.tiles().size());
    try (SimulatedBoard board =
        SimulatedBoard.start(spec, codebook, modes -> latches.latched(spec.tiles(), modes))) {
      LinkWarmUp.run(
          List.of(spec.withPort(board.port().toString())),
          new CodebookTable(codebook),
          new SerialPorts(),
          LONGEST);
    }
  }
}
