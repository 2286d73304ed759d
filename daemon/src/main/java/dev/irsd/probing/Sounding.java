package dev.irsd.probing;

import dev.irsd.codebook.Codebook;
import dev.irsd.model.Channels;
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

  /** So many times, lost states are measured again if the fit cannot do without them. */
  private static final int RETAKES = 2;

  private static final double LEAST_FIT_DB = 6;

  private final SoundingPlan plan;
  private final ModeShapes shapes;
  private final int tiles;
  private final List<Modes> states;

  /** Refuses a plan that cannot succeed, before anything is measured. */
  public Sounding(Codebook codebook, SoundingPlan plan) {
    this.plan = plan;
    this.tiles = codebook.layout().tiles();
    this.shapes = new ModeShapes(codebook, plan.modes(), plan.usesOpposites());
    Limits.checkShape(plan.receiverIds().size(), tiles, shapes.modes().size(), plan.antennas());
    List<Modes> once =
        plan.schedule().isEmpty() ? TrainingSchedule.of(shapes, tiles) : ownSchedule();
    long count = (long) once.size() * plan.repeats() + CHECKS;
    Limits.checkCount("measurements", count, MOST_MEASUREMENTS);
    Limits.checkCount(
        "measurements x receivers x antennas",
        count * plan.receiverIds().size() * plan.antennas(),
        Limits.MAX_CHANNEL_VALUES);
    Optional<String> gap = new ChannelFit(shapes, tiles, once).gap();
    if (gap.isPresent()) {
      throw new InvalidInputException("schedule", "its " + once.size() + " states " + gap.get());
    }
    states = Collections.nCopies(plan.repeats(), once).stream().flatMap(List::stream).toList();
  }

  /** The probe gives [receiver][antenna], with real and imaginary parts alternating. */
  public Estimate run(Probe probe) {
    SoundingRun run = new SoundingRun(plan, probe, states.size() + CHECKS);
    states.forEach(run::take);
    if (!run.measured().isEmpty()) {
      run.retakeOutliers();
    }
    for (int round = 0;
        round < RETAKES && run.lost() > 0 && fitOf(run.measured()).gap().isPresent();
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
    for (int check = 0; check < CHECKS; check++) {
      int receiver = check % coherences.size();
      int from = check * count / CHECKS;
      StateMeasurement early =
          Collections.max(
              measured.subList(from, Math.max(from + 1, (check + 1) * count / CHECKS)),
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
    Channels channels = fit.channels(measured);
    List<Integer> modes = shapes.modes();
    double spareValues = (double) (measured.size() - fit.unknowns()) * plan.antennas();
    // Two standard deviations of the variance's own estimate.
    double factor = fit.errorFactor() * (1 + 2 / Math.sqrt(spareValues));
    List<Double> variances = new ArrayList<>();
    List<Double> fitsDb = new ArrayList<>();
    for (int i = 0; i < channels.receivers(); i++) {
      double power = 0;
      double noise = 0;
      for (StateMeasurement one : measured) {
        Modes positions =
            Modes.of(
                one.state().toList().stream()
                    .map(mode -> Collections.binarySearch(modes, mode))
                    .toList());
        power += one.channels().get(i).squaredNorm() / measured.size() / plan.antennas();
        noise +=
            one.channels().get(i).squaredDistance(channels.endToEnd(i, positions)) / spareValues;
      }
      fitsDb.add(checkedFitDb(power, noise, plan.receiverIds().get(i)));
      variances.add(factor * noise);
    }
    return new Estimate(plan.receiverIds(), modes, channels, variances, fitsDb, measured.size());
  }

  private static double checkedFitDb(double power, double noise, String id) {
    double fitDb = Decibels.fromRatio(power / noise);
    if (power == 0) {
      throw new UnusableMeasurements("every measurement of \"" + id + "\" is zero");
    }
    if (fitDb < LEAST_FIT_DB) {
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
