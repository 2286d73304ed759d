package dev.irsd.solver.internal.lanes;

/** Two receivers' channels, added up with a real and a complex weight. */
final class Blend {
  int first;
  int second;
  double firstWeight;
  double secondRe;
  double secondIm;

  void setSingle(int receiver, double weight) {
    setPair(receiver, weight, receiver, 0, 0);
  }

  void setPair(int one, double weight, int other, double otherWeight, double otherPhaseRad) {
    first = one;
    firstWeight = weight;
    second = other;
    secondRe = otherWeight * StrictMath.cos(otherPhaseRad);
    secondIm = otherWeight * StrictMath.sin(otherPhaseRad);
  }

  /** No choice makes the blend longer. */
  double longest(TileOrder order) {
    double secondWeight = Math.sqrt(secondRe * secondRe + secondIm * secondIm);
    double longest = 0;
    for (int level = 0; level < order.levels; level++) {
      longest +=
          firstWeight * order.longest(level, first) + secondWeight * order.longest(level, second);
    }
    return longest;
  }

  /** Adds a multiple of the blend through one entry. */
  void add(TileOrder order, int entry, double scale, double[] target) {
    order.addChannel(entry, first, scale * firstWeight, 0, target);
    if (second != first) {
      order.addChannel(entry, second, scale * secondRe, scale * secondIm, target);
    }
  }
}
