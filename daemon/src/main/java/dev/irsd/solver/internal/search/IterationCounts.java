package dev.irsd.solver.internal.search;

/** What one solve did, for comparison with the paper's counts. No decision depends on it. */
public final class IterationCounts {
  /** The nodes that the tree took from its queues, leaves included. */
  public long treeNodes;

  public long scaDescents;

  /** How often those descents linearised their objective, in all. */
  public long scaSteps;

  void clear() {
    treeNodes = 0;
    scaDescents = 0;
    scaSteps = 0;
  }
}
