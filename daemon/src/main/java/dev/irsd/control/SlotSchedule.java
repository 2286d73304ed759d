package dev.irsd.control;

/**
 * How a slot's time is shared out. All times count from the frame's arrival.
 *
 * @param marginNs kept back for the solver's last step, checking the beams and answering
 */
public record SlotSchedule(long deadlineNs, long marginNs) {
  private static final long LATE_BOARD_GRACE_NS = 50_000_000;

  /**
   * What the link and the margin leave, but a quarter of the deadline however slow the link is, and
   * a tenth of it however long the frame has waited: a late answer is worth more than none.
   */
  long solveUntilNs(long startedNs, long linkNs) {
    long shareNs = Math.max(deadlineNs - linkNs - marginNs, deadlineNs / 4);
    return Math.max(shareNs, startedNs + deadlineNs / 10);
  }

  /** Giving up leaves tiles unknown, which costs more than a late slot. */
  long giveUpOnBoardsNs(long solvedNs, long linkNs) {
    return Math.max(deadlineNs, solvedNs) + 2 * linkNs + LATE_BOARD_GRACE_NS;
  }
}
