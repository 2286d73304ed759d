package dev.irsd.solver;

/**
 * Remembers the bounds of choices that were solved, so that restarts do not solve them again. It is
 * a cache of fixed size, and may forget. Two choices share a key with a chance of 2^-64.
 */
final class TriedChoices {
  private static final int SLOTS = 1 << 11;

  private final long[] keys = new long[SLOTS];
  private final long[] eras = new long[SLOTS];
  private final double[] boundsW = new double[SLOTS];
  private long era;

  static long keyOf(int[] modes, int tiles) {
    long key = 0;
    for (int tile = 0; tile < tiles; tile++) {
      key = Dice.mix(key + Dice.INCREMENT + modes[tile]);
    }
    return key;
  }

  void forgetAll() {
    era++;
  }

  /** The bound that was stored, or NaN. */
  double boundW(long key) {
    int slot = (int) key & (SLOTS - 1);
    return eras[slot] == era && keys[slot] == key ? boundsW[slot] : Double.NaN;
  }

  void store(long key, double boundW) {
    int slot = (int) key & (SLOTS - 1);
    keys[slot] = key;
    eras[slot] = era;
    boundsW[slot] = boundW;
  }
}
