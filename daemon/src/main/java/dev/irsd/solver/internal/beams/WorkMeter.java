package dev.irsd.solver.internal.beams;

import dev.irsd.solver.Budget;

/**
 * Counts work, and polls the budget at even intervals of it. A unit is about one complex
 * multiply-add. Solvers share out their effort by this count, never by time, so that a run depends
 * on the clock only through the poll that ended it.
 */
public final class WorkMeter {
  /** A microsecond or two: long beside a clock reading, short beside any deadline. */
  private static final long WORK_PER_POLL = 1500;

  private Budget budget = Budget.UNLIMITED;
  private long work;
  private long nextPollAt;
  private boolean spent;

  public void restart(Budget fresh) {
    budget = fresh;
    work = 0;
    nextPollAt = 0;
    spent = false;
  }

  /** Books work, and says whether the budget has ended. */
  public boolean spend(int units) {
    work += units;
    if (work >= nextPollAt && !spent) {
      nextPollAt = work + WORK_PER_POLL;
      spent = budget.isSpent();
    }
    return spent;
  }

  public boolean isSpent() {
    return spent;
  }

  public long work() {
    return work;
  }
}
