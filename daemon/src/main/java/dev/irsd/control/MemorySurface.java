package dev.irsd.control;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import java.util.Arrays;
import java.util.List;

/** A surface without boards, which starts in mode 0 and confirms every change at once. */
public final class MemorySurface implements Surface {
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
    state = holding(modes);
    return state;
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
