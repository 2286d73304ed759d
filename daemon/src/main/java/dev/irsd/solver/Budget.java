package dev.irsd.solver;

/**
 * The solver's only view of time. A solver is a function of its inputs and of the poll at which its
 * budget ended, so recording that count is enough to replay it.
 */
@FunctionalInterface
public interface Budget {
  Budget UNLIMITED = () -> false;

  /** Polled between short steps. After one true, a solver polls no more and returns. */
  boolean isSpent();

  /** A budget that answers false this many times. */
  static Budget ofSteps(long steps) {
    return new Budget() {
      private long left = steps;

      @Override
      public boolean isSpent() {
        return left-- <= 0;
      }
    };
  }
}
