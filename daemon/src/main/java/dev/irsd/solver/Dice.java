package dev.irsd.solver;

/** SplitMix64. Unlike the JDK's, it can be seeded again in place, and its sequence is pinned. */
final class Dice {
  static final long INCREMENT = 0x9e3779b97f4a7c15L;

  private long state;

  static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  void seed(long seed) {
    state = mix(seed);
  }

  /** Uniform in [0, 1). */
  double uniform() {
    state += INCREMENT;
    return (mix(state) >>> 11) * 0x1p-53;
  }

  int below(int bound) {
    return (int) (uniform() * bound);
  }
}
