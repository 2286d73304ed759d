package dev.irsd.control;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A surface without boards, which starts in mode 0 and confirms every change at once. */
public final class MemorySurface implements Surface {
  private final AtomicLong switches = new AtomicLong();
  private volatile SurfaceState state;

  public MemorySurface(int tiles) {
    state = holding(new int[tiles]);
  }

  @Override
  public SurfaceState state() {
    return state;
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    SurfaceState next = holding(modes);
    switches.addAndGet(next.equals(state) ? 0 : 1);
    state = next;
    return state;
  }

  @Override
  public long switches() {
    return switches.get();
  }

  @Override
  public long linkTimeNs() {
    return 0;
  }

  @Override
  public List<BoardStatus> boards() {
    return List.of();
  }

  @Override
  public void close() {}

  private static SurfaceState holding(int[] modes) {
    return new SurfaceState(
        Arrays.stream(modes).mapToObj(mode -> new SurfaceState.Tile(mode, true)).toList());
  }
}
