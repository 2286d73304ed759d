package dev.irsd.solver;

/**
 * Counts work, and polls the budget at even intervals of it. A unit is about one complex
 * multiply-add. Solvers share out their effort by this count, never by time, so that a run depends
 * on the clock only through the poll that ended it.
 */
final class Meter {
  /** A microsecond or two: long beside a clock reading, short beside any deadline. */
  private static final long WORK_PER_POLL = 1500;

  private Budget budget = Budget.UNLIMITED;
  private long work;
  private long nextPollAt;
  private boolean spent;

  void restart(Budget fresh) {
    budget = fresh;
    work = 0;
    nextPollAt = 0;
    spent = false;
  }

  /** Books work, and says whether the budget has ended. */
  boolean spend(int units) {
    work += units;
    if (work >= nextPollAt && !spent) {
      nextPollAt = work + WORK_PER_POLL;
      spent = budget.isSpent();
    }
    return spent;
  }

  boolean isSpent() {
    return spent;
  }

  long work() {
    return work;
  }
}
