package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.internal.transport.PortAccess;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.slf4j.helpers.NOPLogger;

/**
 * Switches throw-away boards again and again, so that the link's code is compiled before the first
 * slot needs it. It runs on the caller's thread and logs nothing.
 */
public final class LinkWarmUp {
  /** Enough for the JIT to settle code that runs once a switch. */
  private static final int SWITCHES = 3000;

  private LinkWarmUp() {}

  /** The ports must lead to no real board. Returns how many switches were confirmed. */
  public static int run(
      List<BoardSpec> specs, ModeTable table, PortAccess ports, Duration longest) {
    long endNs = System.nanoTime() + longest.toNanos();
    List<LinkedBoard> boards =
        specs.stream()
            .map(
                spec ->
                    new LinkedBoard(
                        spec, table, System::nanoTime, Runnable::run, NOPLogger.NOP_LOGGER))
            .toList();
    List<PortKeeper> keepers =
        boards.stream().map(board -> new PortKeeper(board, boards, ports, new Random())).toList();
    Runnable readAll = () -> keepers.forEach(PortKeeper::serve);
    Surface surface =
        new BoardGroup(boards, table.modeCount(), System::nanoTime, parkNs -> readAll.run());
    int[] modes = new int[surface.state().tiles().size()];
    int confirmed = 0;
    try {
      while (confirmed < SWITCHES && endNs - System.nanoTime() > 0) {
        // Every other slot changes nothing, which is another exchange with the board.
        Arrays.fill(modes, confirmed / 2 % table.modeCount());
        if (surface.apply(modes, endNs).tiles().stream()
            .allMatch(tile -> tile.switchable() && tile.mode() == modes[0])) {
          confirmed++;
        } else {
          readAll.run();
        }
      }
    } finally {
      keepers.forEach(PortKeeper::close);
    }
    return confirmed;
  }
}
