package dev.irsd.bridge;

import java.util.List;

/** All the boards of one surface. One thread switches it; any thread may read it. */
public interface Surface extends AutoCloseable {
  /** What is known now, without waiting for any board. */
  SurfaceState state();

  /**
   * Sends changed modes to all boards at once, and waits for their acknowledgements. A board with
   * no change is asked for its state, since it may have rebooted unnoticed.
   *
   * @param modes a codebook mode for each tile; those of boards that are down are ignored
   * @param giveUpAtNs when to stop waiting, on the clock that the surface was opened with
   * @return the state afterwards, in which a tile that was not confirmed is unknown
   */
  SurfaceState apply(int[] modes, long giveUpAtNs);

  /**
   * Grows whenever a board is found, or feared, to have left its confirmed modes by itself, as in a
   * reboot. Such a board is soon given its modes again, so {@link #state} alone may never show it.
   */
  default long lapses() {
    return 0;
  }

  /** Grows with every call of {@link #apply} that may have changed a tile. */
  default long switches() {
    return 0;
  }

  /** How long to allow for {@link #apply}, from recent round trips. */
  long linkTimeNs();

  List<BoardStatus> boards();

  @Override
  void close();
}
