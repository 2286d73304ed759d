package dev.irsd.bridge;

import dev.irsd.bridge.Board.Progress;
import dev.irsd.bridge.Board.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A surface whose boards are on serial ports. */
public final class SerialSurface implements Surface {
  /** Bounds each sleep, since the given clock need not run with the system's. */
  private static final long MAX_PARK_NS = 10_000_000;

  private record Member(Board board, List<Integer> tiles) {}

  private final List<Member> members = new ArrayList<>();
  private final ModeTable table;
  private final LongSupplier nanoClock;
  private final LongConsumer park;
  private final int tileCount;
  private final RecentTimes applyTimes;

  SerialSurface(
      List<BoardSpec> boards,
      ModeTable table,
      LongSupplier nanoClock,
      LongConsumer park,
      Function<BoardSpec, Board> driver) {
    this.table = table;
    this.nanoClock = nanoClock;
    this.park = park;
    this.tileCount = countTiles(boards);
    long slowestNs = 0;
    for (BoardSpec spec : boards) {
      Board board = driver.apply(spec);
      members.add(new Member(board, spec.tiles()));
      slowestNs = Math.max(slowestNs, board.estimatedStepNs());
    }
    this.applyTimes =
        new RecentTimes(
            boards.stream().filter(spec -> spec.protocol() == BoardProtocol.IRSD).count() > 1
                ? 2 * slowestNs
                : slowestNs);
  }

  /**
   * Returns at once; the boards connect, and reconnect, in the background.
   *
   * @param boards which between them drive each tile, from 0 up, once
   */
  public static Surface open(List<BoardSpec> boards, ModeTable table, LongSupplier nanoClock) {
    return new SerialSurface(
        boards,
        table,
        nanoClock,
        LockSupport::parkNanos,
        spec ->
            switch (spec.protocol()) {
              case IRSD -> NativeBoard.start(spec, table, SerialTransport::open, nanoClock);
              case OPENSOURCERIS ->
                  OpenSourceRisBoard.start(spec, table, SerialTransport::open, nanoClock);
            });
  }

  @Override
  public SurfaceState state() {
    SurfaceState.Tile[] tiles = new SurfaceState.Tile[tileCount];
    for (Member member : members) {
      List<SurfaceState.Tile> own = member.board().tiles();
      for (int i = 0; i < own.size(); i++) {
        tiles[member.tiles().get(i)] = own.get(i);
      }
    }
    return new SurfaceState(List.of(tiles));
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    long startNs = nanoClock.getAsLong();
    List<Member> changing = changing(modes);
    if (giveUpAtNs - startNs > 0) {
      try {
        switchTogether(changing, modes, giveUpAtNs);
      } finally {
        members.forEach(member -> member.board().release());
      }
      applyTimes.add(nanoClock.getAsLong() - startNs);
    }
    return state();
  }

  @Override
  public long linkTimeNs() {
    return applyTimes.highNs();
  }

  @Override
  public List<BoardStatus> boards() {
    return members.stream().map(member -> member.board().status()).toList();
  }

  @Override
  public void close() {
    members.forEach(member -> member.board().close());
  }

  private List<Member> changing(int[] modes) {
    if (modes.length != tileCount) {
      throw new IllegalArgumentException(modes.length + " modes for " + tileCount + " tiles");
    }
    List<Member> changing = new ArrayList<>();
    for (Member member : members) {
      List<SurfaceState.Tile> own = member.board().tiles();
      boolean changes = false;
      for (int i = 0; i < own.size() && own.get(i).switchable(); i++) {
        int mode = modes[member.tiles().get(i)];
        if (mode < 0 || mode >= table.modeCount()) {
          throw new IllegalArgumentException("mode " + mode + " is not in the codebook");
        }
        changes |= mode != own.get(i).mode();
      }
      if (changes) {
        changing.add(member);
      }
    }
    return changing;
  }

  /** If staging runs out of time, no board switches. One that goes down is left behind. */
  private void switchTogether(List<Member> changing, int[] modes, long giveUpAtNs) {
    List<Member> staging = new ArrayList<>();
    for (Member member : members) {
      if (!changing.contains(member)) {
        member
            .board()
            .begin(
                Step.CHECK,
                member.board().tiles().stream().mapToInt(SurfaceState.Tile::mode).toArray());
      } else if (changing.size() > 1 && member.board().canStage()) {
        staging.add(member);
        begin(member, Step.STAGE, modes);
      }
    }
    if (await(staging, giveUpAtNs)) {
      for (Member member : changing) {
        begin(member, staging.contains(member) ? Step.COMMIT : Step.SET, modes);
      }
      await(members, giveUpAtNs);
    }
  }

  private static void begin(Member member, Step step, int[] modes) {
    int[] own = new int[member.tiles().size()];
    for (int i = 0; i < own.length; i++) {
      own[i] = modes[member.tiles().get(i)];
    }
    member.board().begin(step, own);
  }

  /** Returns whether every board's step ended in time. */
  private boolean await(List<Member> awaited, long giveUpAtNs) {
    while (true) {
      long nowNs = nanoClock.getAsLong();
      if (giveUpAtNs - nowNs <= 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      long parkNs = Math.min(giveUpAtNs - nowNs, MAX_PARK_NS);
      boolean waiting = false;
      for (Member member : awaited) {
        if (member.board().poll() == Progress.WAITING) {
          waiting = true;
          parkNs = Math.min(parkNs, member.board().retryAtNs() - nowNs);
        }
      }
      if (!waiting) {
        return true;
      }
      park.accept(parkNs);
    }
  }

  private static int countTiles(List<BoardSpec> boards) {
    List<Integer> tiles = boards.stream().flatMap(spec -> spec.tiles().stream()).sorted().toList();
    for (int i = 0; i < tiles.size(); i++) {
      if (tiles.get(i) != i) {
        throw new IllegalArgumentException("the boards must drive each tile once, not " + tiles);
      }
    }
    return tiles.size();
  }
}
