package dev.irsd.solver;

import dev.irsd.model.Modes;
import dev.irsd.model.Problem;

/**
 * All that a solver carries over from the last slot.
 *
 * @param modes the surface's present state in the problem's own modes, {@link Modes#NONE} where it
 *     is unknown or the problem lacks that mode
 * @param seed varies the restarts from slot to slot
 */
public record Start(Modes modes, long seed) {
  public static Start cold(Problem problem) {
    return new Start(Modes.none(problem.channels().tiles()), 0);
  }
}
