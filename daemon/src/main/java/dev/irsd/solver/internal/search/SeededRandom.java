package dev.irsd.solver.internal.search;

/** SplitMix64. Unlike the JDK's, it can be seeded again in place, and its sequence is pinned. */
public final class SeededRandom {
  static final long INCREMENT = 0x9e3779b97f4a7c15L;

  private long state;

  static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  public void seed(long seed) {
    state = mix(seed);
  }

  /** Uniform in [0, 1). */
  public double uniform() {
    state += INCREMENT;
    return (mix(state) >>> 11) * 0x1p-53;
  }

  public int below(int bound) {
    return (int) (uniform() * bound);
  }
}
