package dev.irsd.solver.internal.search;

/**
 * Remembers the bounds of choices that were solved, so that restarts do not solve them again. It is
 * a cache of fixed size, and may forget. Two choices share a key with a chance of 2^-64.
 */
public final class TriedChoices {
  private static final int SLOTS = 1 << 11;

  private final long[] keys = new long[SLOTS];
  private final long[] eras = new long[SLOTS];
  private final double[] boundsW = new double[SLOTS];
  private long era;

  public static long keyOf(int[] modes, int tiles) {
    long key = 0;
    for (int tile = 0; tile < tiles; tile++) {
      key = SeededRandom.mix(key + SeededRandom.INCREMENT + modes[tile]);
    }
    return key;
  }

  public void forgetAll() {
    era++;
  }

  /** The bound that was stored, or NaN. */
  public double boundW(long key) {
    int slot = (int) key & (SLOTS - 1);
    return eras[slot] == era && keys[slot] == key ? boundsW[slot] : Double.NaN;
  }

  public void store(long key, double boundW) {
    int slot = (int) key & (SLOTS - 1);
    keys[slot] = key;
    eras[slot] = era;
    boundsW[slot] = boundW;
  }
}
