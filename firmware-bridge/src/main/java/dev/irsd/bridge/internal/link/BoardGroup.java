package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardLink.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Switches several boards as one surface. It waits only through the function that it is given. */
public final class BoardGroup implements Surface {
  /** Bounds each sleep, since the given clock need not run with the system's. */
  private static final long MAX_PARK_NS = 10_000_000;

  /** A board gets this long to answer, even if a pause of our own has used up its time. */
  private static final long LEAST_WAIT_NS = 30_000_000;

  private final List<LinkedBoard> boards;
  private final SettlingBoards settling;
  private final int modeCount;
  private final LongSupplier nanoClock;
  private final LongConsumer park;
  private final int tileCount;
  private final RecentTimes applyTimes;
  private final AtomicLong switches = new AtomicLong();

  /** Between them, the boards must drive each tile, from 0 up, once. */
  public BoardGroup(
      List<LinkedBoard> boards, int modeCount, LongSupplier nanoClock, LongConsumer park) {
    this.boards = List.copyOf(boards);
    this.settling = new SettlingBoards(boards);
    this.modeCount = modeCount;
    this.nanoClock = nanoClock;
    this.park = park;
    this.tileCount = countTiles(boards);
    long slowestNs =
        boards.stream().mapToLong(board -> board.health().roundTripNs()).max().orElse(0);
    boolean stages =
        boards.size() > 1 && boards.stream().anyMatch(one -> one.spec().driver().stages());
    this.applyTimes = new RecentTimes(stages ? 2 * slowestNs : slowestNs);
  }

  @Override
  public SurfaceState state() {
    SurfaceState.Tile[] tiles = new SurfaceState.Tile[tileCount];
    boards.forEach(board -> board.describe(tiles));
    return new SurfaceState(List.of(tiles));
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    long startNs = nanoClock.getAsLong();
    List<LinkedBoard> changing = changing(modes);
    switches.addAndGet(changing.isEmpty() ? 0 : 1);
    long untilNs = startNs + Math.max(giveUpAtNs - startNs, LEAST_WAIT_NS);
    long settledForNs;
    try {
      switchTogether(changing, modes, untilNs);
      settledForNs = awaitSettling();
      awaitFreshWords(untilNs + settledForNs);
    } finally {
      boards.forEach(LinkedBoard::release);
    }
    applyTimes.add(nanoClock.getAsLong() - startNs - settledForNs);
    return state();
  }

  @Override
  public long lapses() {
    return boards.stream().mapToLong(board -> board.get(LinkSupervisor::lapses)).sum();
  }

  @Override
  public long switches() {
    return switches.get();
  }

  @Override
  public long linkTimeNs() {
    return applyTimes.highNs() + settling.allowanceNs();
  }

  @Override
  public List<BoardStatus> boards() {
    return boards.stream().map(board -> board.get(link -> board.health().status())).toList();
  }

  /** The ports belong to their keepers. */
  @Override
  public void close() {}

  private List<LinkedBoard> changing(int[] modes) {
    if (modes.length != tileCount) {
      throw new IllegalArgumentException(modes.length + " modes for " + tileCount + " tiles");
    }
    List<LinkedBoard> changing = new ArrayList<>();
    for (LinkedBoard board : boards) {
      if (!board.get(LinkSupervisor::isUp)) {
        continue;
      }
      int[] own = board.ownOf(modes);
      for (int mode : own) {
        if (mode < 0 || mode >= modeCount) {
          throw new IllegalArgumentException("mode " + mode + " is not in the codebook");
        }
      }
      if (!Arrays.equals(own, board.get(LinkSupervisor::modes))) {
        changing.add(board);
      }
    }
    return changing;
  }

  /** If a stage fails the slot has no beams anyway, so the surface is better left as it was. */
  private void switchTogether(List<LinkedBoard> changing, int[] modes, long giveUpAtNs) {
    List<LinkedBoard> staging = new ArrayList<>();
    for (LinkedBoard board : boards) {
      if (!changing.contains(board)) {
        begin(board, Step.CHECK, modes);
      } else if (changing.size() > 1 && board.get(LinkSupervisor::canStage)) {
        staging.add(board);
        begin(board, Step.STAGE, modes);
      }
    }
    if (await(() -> noneIs(Progress.WAITING, staging), giveUpAtNs)
        && noneIs(Progress.FAILED, staging)) {
      changing.forEach(
          board -> begin(board, staging.contains(board) ? Step.COMMIT : Step.SET, modes));
    }
    await(() -> noneIs(Progress.WAITING, boards), giveUpAtNs);
  }

  /** Returns how long it took. No board is late meanwhile, so the time to give up does not bind. */
  private long awaitSettling() {
    long leftNs = settling.leftNs();
    if (leftNs == 0) {
      return 0;
    }
    long startNs = nanoClock.getAsLong();
    await(() -> settling.leftNs() == 0, startNs + leftNs);
    return nanoClock.getAsLong() - startNs;
  }

  private void awaitFreshWords(long giveUpAtNs) {
    long nowNs = nanoClock.getAsLong();
    if (!await(() -> stale().isEmpty(), nowNs + Math.max(giveUpAtNs - nowNs, LEAST_WAIT_NS))) {
      stale().forEach(board -> board.tell(LinkSupervisor::doubt));
    }
  }

  private static void begin(LinkedBoard board, Step step, int[] modes) {
    board.begin(step, board.ownOf(modes));
  }

  private static boolean noneIs(Progress progress, List<LinkedBoard> some) {
    for (LinkedBoard board : some) {
      if (board.poll() == progress) {
        return false;
      }
    }
    return true;
  }

  private List<LinkedBoard> stale() {
    List<LinkedBoard> stale = new ArrayList<>(0);
    for (LinkedBoard board : boards) {
      if (board.get(link -> link.isStale(nanoClock.getAsLong()))) {
        stale.add(board);
      }
    }
    return stale;
  }

  /** Polls every board meanwhile, so that one which is slow starves none. False at the time-out. */
  private boolean await(BooleanSupplier done, long giveUpAtNs) {
    while (!done.getAsBoolean()) {
      long nowNs = nanoClock.getAsLong();
      if (giveUpAtNs - nowNs <= 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      long parkNs = Math.min(giveUpAtNs - nowNs, MAX_PARK_NS);
      for (LinkedBoard board : boards) {
        board.poll();
        parkNs = Math.min(parkNs, board.dueAtNs() - nowNs);
      }
      park.accept(parkNs);
    }
    return true;
  }

  private static int countTiles(List<LinkedBoard> boards) {
    List<Integer> tiles =
        boards.stream().flatMap(board -> board.spec().tiles().stream()).sorted().toList();
    for (int i = 0; i < tiles.size(); i++) {
      if (tiles.get(i) != i) {
        throw new IllegalArgumentException("the boards must drive each tile once, not " + tiles);
      }
    }
    return tiles.size();
  }
}
