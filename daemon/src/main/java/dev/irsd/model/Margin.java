package dev.irsd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One receiver's requirement, tightened so that it holds under CSI error but for its share of the
 * outage. With the total transmit power P, and powers taken on the given channel:
 *
 * <pre>
 *   signal / minSinr - weight * interference >= need(P)     (a harvester's minSinr is 1)
 * </pre>
 *
 * <p>The need rises with P, but need(P) / P falls; the solvers rely on both. docs/csi-margins.md
 * has the derivation.
 */
public final class Margin {
  /** The tail of the error's power is proven only from here on. */
  private static final double LEAST_TAIL_FACTOR = 2;

  /** Any weight above one is safe. These decide only how much power the safety costs. */
  private static final double WEIGHT_GROWTH = 10;

  private static final double LARGEST_WEIGHT = 10;

  /** The rest of the outage is room for variances that are themselves estimates. */
  private static final double SPENT_OUTAGE = 0.5;

  private static final double LEAST_TRUE_SHARE = 0.1;

  private final Receiver receiver;
  private final double minSinr;
  private final double plainNeedW;
  private final boolean isInterfered;

  /** What the error may bring to the receiver of each watt that is sent. */
  private final double leak;

  /** How much of an estimate's gain, on average, is error that the beams would be aimed at. */
  private final double falseGain;

  /** What is left of the estimate's amplitude without the error that tiles were turned towards. */
  private final double unbiasedShare;

  private Margin(
      Receiver receiver,
      double variance,
      int antennas,
      double chance,
      boolean isInterfered,
      SelectionBias bias,
      boolean sharesSurface) {
    this.receiver = receiver;
    this.minSinr = receiver instanceof InformationReceiver decoder ? decoder.minSinr() : 1;
    this.plainNeedW = receiver.needW();
    this.isInterfered = isInterfered;
    this.falseGain = variance * (antennas - 1);
    double deviations = gaussianTail(chance);
    double randomLeak =
        variance
            * (isInterfered
                ? Math.max(LEAST_TAIL_FACTOR, -StrictMath.log(chance))
                : deviations * deviations / 2);
    // The bias is share * (estimate - centre). With a weak centre it mostly scales the channel,
    // which costs less where the surface serves others too, and brings no interference.
    boolean scales = sharesSurface && 2 * bias.centre() < bias.reach() && bias.share() < 1;
    this.unbiasedShare = scales ? 1 - bias.share() : 1;
    double offset = scales ? bias.share() * bias.centre() : bias.amplitude();
    this.leak = plainNeedW == 0 ? 0 : randomLeak + offset * (offset + 2 * Math.sqrt(randomLeak));
  }

  /** In the problem's order. Receivers with an error share the outage evenly. */
  public static List<Margin> of(Problem problem) {
    List<Receiver> receivers = problem.receivers();
    List<Double> variances = problem.csiError().variances();
    int decoders = 0;
    int served = 0;
    int uncertain = 0;
    for (int i = 0; i < receivers.size(); i++) {
      if (receivers.get(i).needW() > 0) {
        served++;
        decoders += receivers.get(i) instanceof InformationReceiver ? 1 : 0;
        uncertain += variances.get(i) > 0 ? 1 : 0;
      }
    }
    double chance = uncertain == 0 ? 1 : SPENT_OUTAGE * problem.csiError().outage() / uncertain;
    List<Margin> margins = new ArrayList<>(receivers.size());
    for (int i = 0; i < receivers.size(); i++) {
      boolean isInterfered =
          receivers.get(i) instanceof InformationReceiver decoder
              && (decoder.cancelsEnergySignal() ? decoders : served) > 1;
      margins.add(
          new Margin(
              receivers.get(i),
              variances.get(i),
              problem.channels().antennas(),
              chance,
              isInterfered,
              SelectionBias.of(problem.channels(), i, variances.get(i), served),
              served > 1));
    }
    return margins;
  }

  /** The first receiver whose margin these beams do not keep. */
  public static Optional<Receiver> firstMissed(Problem problem, Modes modes, Beams beams) {
    List<Margin> margins = of(problem);
    for (int i = 0; i < margins.size(); i++) {
      if (!margins.get(i).isKept(problem.channels().endToEnd(i, modes), beams)) {
        return Optional.of(margins.get(i).receiver);
      }
    }
    return Optional.empty();
  }

  /** The first receiver that these beams do not give this common margin, in spite of the error. */
  public static Optional<Receiver> firstMissed(
      Problem problem, Modes modes, Beams beams, double commonMarginDb) {
    List<Margin> margins = of(problem);
    double ratio = Decibels.toRatio(commonMarginDb);
    for (int i = 0; i < margins.size(); i++) {
      if (!margins.get(i).isKept(problem.channels().endToEnd(i, modes), beams, ratio)) {
        return Optional.of(margins.get(i).receiver);
      }
    }
    return Optional.empty();
  }

  public double minSinr() {
    return minSinr;
  }

  /** The factor on interference, for a channel of this squared norm. It is 1 without error. */
  public double weight(double gain) {
    return weightAtSinr(gain, minSinr);
  }

  /**
   * The same when the requirement is multiplied by a ratio. The weight stops falling at an SINR of
   * one, since below that a lower requirement would be harder to keep.
   */
  public double weight(double gain, double ratio) {
    return weightAtSinr(gain, Math.max(1, minSinr(ratio)));
  }

  /** The SINR when the requirement is multiplied by a ratio. */
  public double minSinr(double ratio) {
    return receiver instanceof InformationReceiver ? minSinr * ratio : 1;
  }

  private double weightAtSinr(double gain, double sinr) {
    return isInterfered && leak > 0
        ? Math.min(
            LARGEST_WEIGHT, 1 + Math.max(1e-12, WEIGHT_GROWTH * Math.sqrt(leak * sinr / gain)))
        : 1;
  }

  public double needW(double transmitW, double gain) {
    return needAtWeightW(transmitW, weight(gain), minSinr, plainNeedW) / trueGainShare(gain);
  }

  /** The same when the requirement is multiplied by a ratio. */
  public double needW(double transmitW, double gain, double ratio) {
    double plainW = receiver instanceof InformationReceiver ? plainNeedW : plainNeedW * ratio;
    return needAtWeightW(transmitW, weight(gain, ratio), minSinr(ratio), plainW)
        / trueGainShare(gain);
  }

  private double trueGainShare(double gain) {
    double trueShare = leak > 0 ? Math.max(LEAST_TRUE_SHARE, 1 - falseGain / gain) : 1;
    return trueShare * trueShare * unbiasedShare * unbiasedShare;
  }

  /** No channel has a lower need. */
  public double leastNeedW(double transmitW) {
    return needAtWeightW(transmitW, LARGEST_WEIGHT, minSinr, plainNeedW)
        / (unbiasedShare * unbiasedShare);
  }

  private double needAtWeightW(double transmitW, double weight, double sinr, double plainW) {
    double leakedW = leak * transmitW / sinr;
    if (!(leakedW > 0) || plainW == Double.POSITIVE_INFINITY) {
      return plainW;
    }
    double split = Math.sqrt(leakedW / plainW);
    if (isInterfered) {
      split = Math.min(split, (weight - 1) / (1 + sinr * weight));
    }
    return (1 + split) * (plainW + leakedW / split);
  }

  public boolean isKept(ComplexVector channel, Beams beams) {
    if (leak == 0) {
      return Reception.of(receiver, channel, beams).isMet();
    }
    return deliveredW(channel, beams) >= needW(beams.powerW(), channel.squaredNorm());
  }

  private boolean isKept(ComplexVector channel, Beams beams, double ratio) {
    if (plainNeedW == 0) {
      return true;
    }
    double gain = channel.squaredNorm();
    Beams.Arriving arriving = beams.at(receiver, channel);
    return arriving.signalW() / minSinr(ratio)
        >= weight(gain, ratio) * arriving.interferenceW() + needW(beams.powerW(), gain, ratio);
  }

  /** The left side of the requirement. */
  public double deliveredW(ComplexVector channel, Beams beams) {
    Beams.Arriving arriving = beams.at(receiver, channel);
    return arriving.signalW() / minSinr - weight(channel.squaredNorm()) * arriving.interferenceW();
  }

  /**
   * A standard normal value exceeds this with at most the given chance: Abramowitz and Stegun's
   * 26.2.23, plus its largest error.
   */
  private static double gaussianTail(double chance) {
    if (chance >= 0.5) {
      return 0;
    }
    double t = Math.sqrt(-2 * StrictMath.log(chance));
    return t
        + 4.5e-4
        - (2.515517 + t * (0.802853 + t * 0.010328))
            / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  }
}
