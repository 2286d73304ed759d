package dev.irsd.probing;

import dev.irsd.codebook.Codebook;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Estimates the direct and each tile's channels from end-to-end measurements alone. */
public final class Sounding {
  public static final int MOST_MEASUREMENTS = 20_000;

  /** So many states are measured again at the end, to show the noise and any drift of phase. */
  private static final int CHECKS = 8;

  /** The states of many tiles are weak, so noise alone would mimic a drift in fewer than these. */
  private static final int CHECKS_OF_MANY_TILES = 16;

  /** So many times, lost states are measured again if the fit cannot do without them. */
  private static final int RETAKES = 2;

  private static final double LEAST_FIT_DB = 6;

  /**
   * The bias of many tiles follows from the noise, so that is taken from at least so many values.
   */
  private static final int LEAST_SPARE_VALUES = 40;

  /** Where the client leaves the repeats open, they stay within both of these. */
  private static final int MOST_OWN_PASSES = 4;

  private static final int MOST_OWN_MEASUREMENTS = 1100;

  /** The share of the amplitude, about 0.2 dB, that is not worth another pass. */
  private static final double HARMLESS_LOSS = 0.02;

  /** An estimate of the noise from very few values is trusted to be this share of it. */
  private static final double LEAST_NOISE_SHARE = 0.25;

  /** A normal error exceeds this many deviations with half of the usual outage. */
  private static final double DEVIATIONS = 2.6;

  private final SoundingPlan plan;
  private final ModeShapes shapes;
  private final int tiles;
  private final int unknowns;
  private final boolean hasManyTiles;
  private final List<Modes> schedule;
  private final int mostPasses;
  private final int checks;

  /** Refuses a plan that cannot succeed, before anything is measured. */
  public Sounding(Codebook codebook, SoundingPlan plan) {
    this.plan = plan;
    this.tiles = codebook.layout().tiles();
    this.hasManyTiles = TrainingSchedule.areMany(tiles);
    this.checks = hasManyTiles ? CHECKS_OF_MANY_TILES : CHECKS;
    this.shapes = new ModeShapes(codebook, plan);
    Limits.checkShape(plan.receiverIds().size(), tiles, shapes.modes().size(), plan.antennas());
    this.unknowns = ChannelFit.checkedUnknowns(shapes, tiles);
    this.schedule = plan.schedule().isEmpty() ? TrainingSchedule.of(shapes, tiles) : ownSchedule();
    this.mostPasses = plan.repeats() > 0 ? plan.repeats() : mostOwnPasses();
    long count = steps(mostPasses) + checks;
    Limits.checkCount("measurements", count, MOST_MEASUREMENTS);
    Limits.checkCount(
        "measurements x receivers x antennas",
        count * plan.receiverIds().size() * plan.antennas(),
        Limits.MAX_CHANNEL_VALUES);
    Optional<String> gap = new ChannelFit(shapes, tiles, schedule).gap();
    if (gap.isPresent()) {
      throw new InvalidInputException(
          "schedule", "its " + schedule.size() + " states " + gap.get());
    }
  }

  /** The probe gives [receiver][antenna], with real and imaginary parts alternating. */
  public Estimate run(Probe probe) {
    SoundingRun run = new SoundingRun(plan, probe, (int) steps(mostPasses) + checks);
    schedule.forEach(run::take);
    int passes = plan.repeats() == 0 && mostPasses > 1 ? passesWorthTaking(run) : mostPasses;
    run.cancel((int) (steps(mostPasses) - steps(passes)));
    for (int step = schedule.size(); step < steps(passes); step++) {
      run.take(schedule.get(step % schedule.size()));
    }
    if (!run.measured().isEmpty()) {
      run.retakeOutliers();
    }
    // One pass over many tiles has so little to spare that each hole would add to every error.
    boolean needsAll = hasManyTiles && passes == 1;
    for (int round = 0;
        round < RETAKES && run.lost() > 0 && (needsAll || fitOf(run.measured()).gap().isPresent());
        round++) {
      run.retakeLost();
    }
    if (run.measured().isEmpty()) {
      throw new UnusableMeasurements("the radio missed every state" + run.lastFault());
    }
    checkHasPhase(run.measured());
    checkCoherence(run);
    List<StateMeasurement> measured = run.measured();
    ChannelFit fit = fitOf(measured);
    Optional<String> gap = fit.gap();
    if (gap.isPresent() || measured.size() <= fit.unknowns()) {
      throw new UnusableMeasurements(
          "the radio missed "
              + run.lost()
              + " states, and the rest "
              + gap.orElse("leave nothing to estimate the noise from")
              + run.lastFault());
    }
    return estimate(fit, measured);
  }

  /** Before the checks. A client's own schedule is never lengthened. */
  private long steps(int passes) {
    int spare = (LEAST_SPARE_VALUES + plan.antennas() - 1) / plan.antennas() - checks;
    return Math.max(
        (long) schedule.size() * passes,
        hasManyTiles && plan.schedule().isEmpty() ? unknowns + spare : 0);
  }

  private int mostOwnPasses() {
    int room =
        Math.min(
            MOST_OWN_MEASUREMENTS,
            Limits.MAX_CHANNEL_VALUES / (plan.receiverIds().size() * plan.antennas()));
    return hasManyTiles && plan.schedule().isEmpty()
        ? Math.max(1, Math.min(MOST_OWN_PASSES, (room - checks) / schedule.size()))
        : 1;
  }

  /**
   * Judges by the first pass. If a share r of the tiles' estimated power is error, one link loses
   * about r of its amplitude to wrong choices and their bias, and 3 sqrt(r / tiles) to its margin.
   */
  private int passesWorthTaking(SoundingRun run) {
    List<StateMeasurement> measured = run.measured();
    ChannelFit fit = fitOf(measured);
    if (measured.size() <= unknowns || fit.gap().isPresent()) {
      return mostPasses;
    }
    ChannelFit.Fitted fitted = fit.apply(measured);
    double factor = varianceFactor(fit, measured.size());
    double share = 0;
    for (int i = 0; i < plan.receiverIds().size(); i++) {
      share = Math.max(share, factor * fitted.noises().get(i) / fitted.surfacePowers().get(i));
    }
    int passes = 1;
    while (passes < mostPasses
        && share / passes + 3 * Math.sqrt(share / passes / tiles) > HARMLESS_LOSS) {
      passes++;
    }
    return passes;
  }

  private List<Modes> ownSchedule() {
    Set<Integer> sounded = Set.copyOf(shapes.modes());
    for (int index = 0; index < plan.schedule().size(); index++) {
      Modes state = plan.schedule().get(index);
      if (state.tiles() != tiles || !sounded.containsAll(state.toList())) {
        throw new InvalidInputException(
            "schedule[" + index + "]",
            "must give each of the " + tiles + " tiles one of the sounded modes");
      }
    }
    return plan.schedule();
  }

  private ChannelFit fitOf(List<StateMeasurement> measured) {
    return new ChannelFit(shapes, tiles, measured.stream().map(StateMeasurement::state).toList());
  }

  /** Magnitudes, or levels in dB, can fit a short schedule by chance. */
  private void checkHasPhase(List<StateMeasurement> measured) {
    for (int i = 0; i < plan.receiverIds().size(); i++) {
      int receiver = i;
      List<ComplexVector> channels =
          measured.stream().map(one -> one.channels().get(receiver)).toList();
      // Zeros have both signs, and get a message of their own.
      if (isRealWithSign(channels, 1) != isRealWithSign(channels, -1)) {
        throw new UnusableMeasurements(
            "the measurements of \""
                + plan.receiverIds().get(i)
                + "\" have no phase, like magnitudes or dB. Send complex amplitudes, or use the power-only search");
      }
    }
  }

  private static boolean isRealWithSign(List<ComplexVector> channels, int sign) {
    return channels.stream()
        .allMatch(
            channel ->
                IntStream.range(0, channel.size())
                    .allMatch(n -> channel.im(n) == 0 && sign * channel.re(n) >= 0));
  }

  /** Repeats each receiver's strongest state of each stretch of the schedule, in turns. */
  private void checkCoherence(SoundingRun run) {
    List<StateMeasurement> measured = run.measured();
    List<PhaseDriftCheck> coherences =
        plan.receiverIds().stream().map(id -> new PhaseDriftCheck()).toList();
    int count = measured.size();
    for (int check = 0; check < checks; check++) {
      int receiver = check % coherences.size();
      int from = check * count / checks;
      StateMeasurement early =
          Collections.max(
              measured.subList(from, Math.max(from + 1, (check + 1) * count / checks)),
              Comparator.comparingDouble(one -> one.channels().get(receiver).squaredNorm()));
      Optional<StateMeasurement> late = run.repeat(early);
      for (int i = 0; late.isPresent() && i < coherences.size(); i++) {
        coherences.get(i).add(early.channels().get(i), late.get().channels().get(i));
      }
    }
    for (int i = 0; i < coherences.size(); i++) {
      if (coherences.get(i).isLost()) {
        throw new UnusableMeasurements(
            String.format(
                Locale.ROOT,
                "the radio's phase is not coherent: states that were measured twice turned by about %.0f degrees at \"%s\". Lock both ends to one reference, or use the power-only search",
                coherences.get(i).turnDeg(),
                plan.receiverIds().get(i)));
      }
    }
  }

  private Estimate estimate(ChannelFit fit, List<StateMeasurement> measured) {
    ChannelFit.Fitted fitted = fit.apply(measured);
    double factor = varianceFactor(fit, measured.size());
    // The schedule's states do not focus, so with many tiles they are weak beside the chosen one.
    // They need only stand clear of what noise alone would show.
    double leastFitDb =
        hasManyTiles
            ? Math.min(LEAST_FIT_DB, 1 + Decibels.fromRatio(1 + 4 * noiseSpread(measured.size())))
            : LEAST_FIT_DB;
    List<Double> variances = new ArrayList<>();
    List<Double> fitsDb = new ArrayList<>();
    for (int i = 0; i < plan.receiverIds().size(); i++) {
      double noise = fitted.noises().get(i);
      fitsDb.add(
          checkedFitDb(fitted.powers().get(i), noise, leastFitDb, plan.receiverIds().get(i)));
      variances.add(factor * noise);
    }
    return new Estimate(
        plan.receiverIds(), shapes.modes(), fitted.channels(), variances, fitsDb, measured.size());
  }

  /** The stated variance over the estimated noise, with room for that estimate's own error. */
  private double varianceFactor(ChannelFit fit, int measurements) {
    double spread = noiseSpread(measurements);
    return fit.errorFactor()
        * (hasManyTiles
            ? 1 / Math.max(LEAST_NOISE_SHARE, 1 - roomForBias(spread))
            : 1 + 2 * spread);
  }

  /**
   * The bias of many tiles grows with the variance, and is at most k = sqrt(tiles) times the random
   * error. The two are missed independently, so together they deviate by hypot(1, k spread) random
   * errors. The margins allow for one, and the rest is made up by this share of the bias.
   */
  private double roomForBias(double spread) {
    double k = Math.sqrt(tiles);
    return Math.min(2 * spread, DEVIATIONS * (StrictMath.hypot(1, k * spread) - 1) / k);
  }

  /** The relative standard deviation of the estimated noise. */
  private double noiseSpread(int measurements) {
    return 1 / Math.sqrt((double) (measurements - unknowns) * plan.antennas());
  }

  private static double checkedFitDb(double power, double noise, double leastFitDb, String id) {
    double fitDb = Decibels.fromRatio(power / noise);
    if (power == 0) {
      throw new UnusableMeasurements("every measurement of \"" + id + "\" is zero");
    }
    if (fitDb < leastFitDb) {
      throw new UnusableMeasurements(
          String.format(
              Locale.ROOT,
              "the residual at \"%s\" is too large, at %.1f dB %s the measurements: the radio's phase is not coherent, the channel moved, noise swamps it, or the cells need ignore_opposites",
              id,
              Math.abs(fitDb),
              fitDb < 0 ? "above" : "below"));
    }
    return fitDb;
  }
}
