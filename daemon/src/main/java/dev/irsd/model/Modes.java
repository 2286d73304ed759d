package dev.irsd.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mode, or {@link #NONE}, for each tile. Immutable. */
public final class Modes {
  /** No mode: the tile is free, or its state is unknown. */
  public static final int NONE = -1;

  private final int[] byTile;

  private Modes(int[] byTile) {
    this.byTile = byTile;
  }

  public static Modes of(int... byTile) {
    return new Modes(byTile.clone());
  }

  public static Modes of(List<Integer> byTile) {
    return new Modes(byTile.stream().mapToInt(Integer::intValue).toArray());
  }

  public static Modes none(int tiles) {
    int[] byTile = new int[tiles];
    Arrays.fill(byTile, NONE);
    return new Modes(byTile);
  }

  public int tiles() {
    return byTile.length;
  }

  public int get(int tile) {
    return byTile[tile];
  }

  /** Whether every tile has a mode. */
  public boolean isComplete() {
    for (int mode : byTile) {
      if (mode == NONE) {
        return false;
      }
    }
    return true;
  }

  /** With the function's mode for each tile that has none. */
  public Modes filled(IntUnaryOperator byFreeTile) {
    return new Modes(
        IntStream.range(0, tiles())
            .map(tile -> byTile[tile] == NONE ? byFreeTile.applyAsInt(tile) : byTile[tile])
            .toArray());
  }

  public int[] toArray() {
    return byTile.clone();
  }

  public List<Integer> toList() {
    return Arrays.stream(byTile).boxed().toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Modes modes && Arrays.equals(byTile, modes.byTile);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(byTile);
  }

  @Override
  public String toString() {
    return Arrays.toString(byTile);
  }
}
