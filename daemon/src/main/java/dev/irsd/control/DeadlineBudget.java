package dev.irsd.control;

import dev.irsd.solver.Budget;
import java.util.function.LongSupplier;

/** A budget that ends when a clock reaches a deadline. */
public final class DeadlineBudget implements Budget {
  private final LongSupplier nanoClock;
  private final long deadlineNs;
  private long polls;

  /** The deadline is a reading of the clock, not a duration. */
  public DeadlineBudget(LongSupplier nanoClock, long deadlineNs) {
    this.nanoClock = nanoClock;
    this.deadlineNs = deadlineNs;
  }

  @Override
  public boolean isSpent() {
    if (nanoClock.getAsLong() - deadlineNs >= 0) {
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
