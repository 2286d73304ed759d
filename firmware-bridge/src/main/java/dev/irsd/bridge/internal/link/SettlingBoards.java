package dev.irsd.bridge.internal.link;

import java.util.List;

/** Those of a surface's boards that have a settling time. Without any, it costs a slot nothing. */
final class SettlingBoards {
  private final LinkedBoard[] boards;

  SettlingBoards(List<LinkedBoard> all) {
    boards = all.stream().filter(board -> board.spec().settleNs() > 0).toArray(LinkedBoard[]::new);
  }

  /** What to allow for the next switch, which may change any board that is up. */
  long allowanceNs() {
    long longestNs = 0;
    for (LinkedBoard board : boards) {
      if (board.get(LinkSupervisor::isUp)) {
        longestNs = Math.max(longestNs, board.spec().settleNs());
      }
    }
    return longestNs;
  }

  /** Until the boards that have acknowledged the present switch have all settled. */
  long leftNs() {
    long longestNs = 0;
    for (LinkedBoard board : boards) {
      longestNs = Math.max(longestNs, board.get(link -> link.settlingNs(board.nowNs())));
    }
    return longestNs;
  }
}
