package dev.irsd.control;

import dev.irsd.solver.Budget;
import java.util.function.LongSupplier;

/**
 * A budget that ends by a deadline. It stops early by the longest step that it has seen, so that
 * the last step and the answer still fit.
 */
public final class DeadlineBudget implements Budget {
  /** A longer gap between polls was a pause of the whole thread, and says nothing of the next. */
  private static final long LONGEST_STEP_NS = 100_000;

  private final LongSupplier nanoClock;
  private final long deadlineNs;
  private long lastPollNs;
  private long longestStepNs;
  private long polls;

  /** The deadline is a reading of the clock, not a duration. */
  public DeadlineBudget(LongSupplier nanoClock, long deadlineNs) {
    this.nanoClock = nanoClock;
    this.deadlineNs = deadlineNs;
  }

  /** On the system's clock. */
  public static DeadlineBudget startingNow(double budgetMs) {
    return new DeadlineBudget(System::nanoTime, System.nanoTime() + Math.round(budgetMs * 1e6));
  }

  @Override
  public boolean isSpent() {
    long nowNs = nanoClock.getAsLong();
    if (polls > 0) {
      longestStepNs = Math.max(longestStepNs, Math.min(nowNs - lastPollNs, LONGEST_STEP_NS));
    }
    lastPollNs = nowNs;
    if (deadlineNs - nowNs <= longestStepNs) {
      return true;
    }
    polls++;
    return false;
  }

  /** How many polls found time left. {@code Budget.ofSteps(polls())} repeats the solve exactly. */
  public long polls() {
    return polls;
  }
}
