package dev.irsd.control;

/** The length of each stage. They follow each other without a gap, from the frame's arrival. */
public record SlotTiming(long waitNs, long solveNs, long linkNs, long deadlineNs) {
  public long totalNs() {
    return waitNs + solveNs + linkNs;
  }
}
