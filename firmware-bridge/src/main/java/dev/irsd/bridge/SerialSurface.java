package dev.irsd.bridge;

import dev.irsd.bridge.internal.link.BoardGroup;
import dev.irsd.bridge.internal.link.LinkedBoard;
import dev.irsd.bridge.internal.link.PortKeeper;
import dev.irsd.bridge.internal.link.PortThreads;
import dev.irsd.bridge.internal.transport.SerialPorts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A surface whose boards are on serial ports or on the network. */
public final class SerialSurface implements Surface {
  private final Surface group;
  private final List<PortThreads> threads;

  private SerialSurface(Surface group, List<PortThreads> threads) {
    this.group = group;
    this.threads = threads;
  }

  /**
   * Returns at once; the boards connect, and reconnect, in the background.
   *
   * @param boards which between them drive each tile, from 0 up, once
   */
  public static Surface open(List<BoardSpec> boards, ModeTable table, LongSupplier nanoClock) {
    return open(boards, table, nanoClock, LockSupport::parkNanos);
  }

  /**
   * The same, with another way to wait for the boards.
   *
   * @param park returns within the given nanoseconds, and at once when its thread is unparked
   */
  public static Surface open(
      List<BoardSpec> boards, ModeTable table, LongSupplier nanoClock, LongConsumer park) {
    List<PortThreads> threads = boards.stream().map(spec -> new PortThreads(spec.name())).toList();
    List<LinkedBoard> linked = new ArrayList<>();
    for (BoardSpec spec : boards) {
      linked.add(new LinkedBoard(spec, table, nanoClock, threads.get(linked.size())));
    }
    Surface group = new BoardGroup(linked, table.modeCount(), nanoClock, park);
    for (int i = 0; i < linked.size(); i++) {
      LinkedBoard board = linked.get(i);
      threads.get(i).start(board, new PortKeeper(board, linked, new SerialPorts(), new Random()));
    }
    return new SerialSurface(group, threads);
  }

  @Override
  public SurfaceState state() {
    return group.state();
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    return group.apply(modes, giveUpAtNs);
  }

  @Override
  public long lapses() {
    return group.lapses();
  }

  @Override
  public long switches() {
    return group.switches();
  }

  @Override
  public long linkTimeNs() {
    return group.linkTimeNs();
  }

  @Override
  public List<BoardStatus> boards() {
    return group.boards();
  }

  @Override
  public void close() {
    threads.forEach(PortThreads::close);
  }
}
