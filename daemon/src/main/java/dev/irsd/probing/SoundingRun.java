package dev.irsd.probing;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes one sounding's measurements, and keeps out what a receiver sends when it has none: NaN,
 * infinity, zeros, or a number far above all others.
 */
final class SoundingRun {
  /** A step of 30 dB between one measurement's power and the next weaker one's. */
  private static final double LEAP = 1000;

  private final SoundingPlan plan;
  private final Probe probe;
  private final List<StateMeasurement> measured = new ArrayList<>();
  private final List<Modes> lost = new ArrayList<>();
  private int planned;
  private String lastFault = "";

  SoundingRun(SoundingPlan plan, Probe probe, int planned) {
    this.plan = plan;
    this.probe = probe;
    this.planned = planned;
  }

  /** In the order in which they were taken. */
  List<StateMeasurement> measured() {
    return List.copyOf(measured);
  }

  int lost() {
    return lost.size();
  }

  /** Empty, or a clause on the last measurement that was no number. */
  String lastFault() {
    return lastFault;
  }

  void take(Modes state) {
    measure(state).ifPresentOrElse(measured::add, () -> lost.add(state));
  }

  /** Steps that were planned will not be needed. */
  void cancel(int steps) {
    planned -= steps;
  }

  void retakeLost() {
    List<Modes> states = List.copyOf(lost);
    lost.clear();
    retake(states);
  }

  /** A state may really be that strong or that dark, and then it will be so again. */
  void retakeOutliers() {
    boolean[] isOutlier = new boolean[measured.size()];
    for (int receiver = 0; receiver < plan.receiverIds().size(); receiver++) {
      double[] powers = powers(receiver);
      double[] sorted = Arrays.stream(powers).sorted().toArray();
      int top = (sorted.length - 1) / 2;
      while (top + 1 < sorted.length && sorted[top + 1] <= LEAP * sorted[top]) {
        top++;
      }
      boolean hasPower = sorted[sorted.length - 1] > 0;
      for (int at = 0; at < powers.length; at++) {
        isOutlier[at] |= powers[at] > sorted[top] || (powers[at] == 0 && hasPower);
      }
    }
    List<StateMeasurement> all = measured();
    measured.clear();
    List<Modes> states = new ArrayList<>();
    for (int at = 0; at < all.size(); at++) {
      if (isOutlier[at]) {
        states.add(all.get(at).state());
      } else {
        measured.add(all.get(at));
      }
    }
    retake(states);
  }

  /** Measures a state once more, as was planned. Empty if the result is not to be trusted. */
  Optional<StateMeasurement> repeat(StateMeasurement early) {
    Optional<StateMeasurement> late = measure(early.state()).filter(one -> isCredible(one, early));
    late.ifPresentOrElse(measured::add, () -> lost.add(early.state()));
    return late;
  }

  private boolean isCredible(StateMeasurement late, StateMeasurement early) {
    for (int receiver = 0; receiver < plan.receiverIds().size(); receiver++) {
      double power = late.channels().get(receiver).squaredNorm();
      if (power > LEAP * Arrays.stream(powers(receiver)).max().orElseThrow()
          || (power == 0 && early.channels().get(receiver).squaredNorm() > 0)) {
        return false;
      }
    }
    return true;
  }

  private void retake(List<Modes> states) {
    planned += states.size();
    states.forEach(this::take);
  }

  private double[] powers(int receiver) {
    return measured.stream()
        .mapToDouble(one -> one.channels().get(receiver).squaredNorm())
        .toArray();
  }

  private Optional<StateMeasurement> measure(Modes state) {
    double[] parts = probe.measure(state, planned);
    if (parts.length == 0) {
      return Optional.empty();
    }
    int receivers = plan.receiverIds().size();
    int width = 2 * plan.antennas();
    if (parts.length != receivers * width) {
      throw new InvalidInputException(
          "channel",
          "has " + parts.length / 2 + " values, but its shape needs " + receivers * width / 2);
    }
    for (int at = 0; at < parts.length; at++) {
      if (!(Math.abs(parts[at]) <= Limits.MAX_CHANNEL_MAGNITUDE)) {
        String id = plan.receiverIds().get(at / width);
        lastFault = "; the channel of \"" + id + "\" held " + parts[at];
        return Optional.empty();
      }
    }
    return Optional.of(
        new StateMeasurement(
            state,
            IntStream.range(0, receivers)
                .mapToObj(i -> ComplexVector.copyOf(parts, width * i, plan.antennas()))
                .toList()));
  }
}
