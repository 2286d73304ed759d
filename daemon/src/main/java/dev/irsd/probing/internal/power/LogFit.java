package dev.irsd.probing.internal.power;

import dev.irsd.codebook.Codebook;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.probing.internal.power.LogVerdict.Cause;
import dev.irsd.probing.internal.power.LogVerdict.Prediction;
import dev.irsd.probing.internal.power.LogVerdict.Unsupported;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits the model to a finished log, and gives its best pattern only if the log vouches for it. */
public final class LogFit {
  /** Rows x cells x receivers. */
  public static final long MAX_WORK = 1 << 27;

  /** A cell has two real unknowns, and a fifth of the patterns is held back. */
  private static final int FEWEST_PATTERNS_A_CELL = 4;

  private static final int SPARE_PATTERNS = 24;
  private static final int USUAL_PATTERNS_A_CELL = 8;
  private static final double LEAST_EXPLAINED = 0.6;

  /** Below this share, a long log shows no sign of the cells. */
  private static final double TRACE_EXPLAINED = 0.05;

  private static final double MOST_NARROWNESS = 1.2;
  private static final double MOST_DRIFT = 0.1;
  private static final double MOST_TREND_DB = 3;
  private static final double MOST_SHORTFALL_DB = 1;
  private static final double WIDEST_RANGE_DB = 6;

  /** A null of unknown depth must surely lie so far below the log's median. */
  private static final double LEAST_DEPTH_DB = 3;

  private final DistinctPatterns log;
  private final CellGroups groups;
  private final Targets targets;
  private final Set<Integer> demanded;
  private final List<LogVerdict.Check> checks = new ArrayList<>();

  private LogFit(DistinctPatterns log, Targets targets, Set<Integer> demanded) {
    this.log = log;
    this.groups = new CellGroups(log.patterns(), log.levels());
    this.targets = targets;
    this.demanded = demanded;
  }

  /**
   * Fits the log and judges the fit.
   *
   * @param cell a codebook of one cell, with a mode for each level
   * @param patterns at least one, in the order in which they were read
   * @param demanded the receivers whose targets are levels to meet, and not only weights
   */
  public static LogVerdict of(
      Codebook cell,
      List<byte[]> patterns,
      List<double[]> levelsDb,
      Targets targets,
      Set<Integer> demanded) {
    long work = (long) patterns.size() * patterns.get(0).length * targets.receivers();
    if (work > MAX_WORK) {
      throw new InvalidInputException(
          "rows x cells x receivers", "is " + work + ", past the limit of " + MAX_WORK);
    }
    LogFit fit = new LogFit(DistinctPatterns.of(patterns, levelsDb), targets, demanded);
    LogVerdict.Outcome outcome = fit.judge(cell);
    return new LogVerdict(
        fit.log.count(),
        fit.groups.count(),
        fit.groups.fixedCells(),
        fit.bestMeasured(),
        List.copyOf(fit.checks),
        outcome);
  }

  private LogVerdict.Outcome judge(Codebook cell) {
    if (log.count() < fewestPatterns(groups.count())) {
      return tooFew();
    }
    CellValues values =
        CellValues.of(cell, log.levels())
            .filter(found -> found.count() == log.levels().size())
            .orElseThrow(() -> new InvalidInputException("states", "must differ from each other"));
    HeldBackFits fits = new HeldBackFits(values, log, groups);
    List<LinkEvidence> links =
        IntStream.range(0, targets.receivers())
            .mapToObj(i -> new LinkEvidence(values, fits, log.amplitudes(i), i))
            .toList();
    links.forEach(link -> checks.add(new LogVerdict.Check(link.explained(), link.errorDb())));
    Modes best = fits.whole().best(targets);
    List<Prediction> predictions = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      int receiver = i;
      LinkEvidence link = links.get(i);
      Prediction prediction = link.predict(values.statesOf(best), targets.atMost().get(i));
      Optional<Unsupported> doubt =
          doubtOfModel(link)
              .or(
                  () ->
                      targets.atMost().get(receiver)
                          ? doubtOfNull(link, prediction, receiver)
                          : doubtOfPeak(link, prediction));
      if (doubt.isPresent()) {
        String who = links.size() > 1 ? "for receiver " + (i + 1) + ", " : "";
        return new Unsupported(
            doubt.get().cause(), who + doubt.get().reason(), doubt.get().rowsNeeded());
      }
      predictions.add(prediction);
    }
    return new LogVerdict.Supported(
        Arrays.stream(groups.toCells(best.toArray())).boxed().toList(), predictions);
  }

  private Unsupported tooFew() {
    int cells = log.patterns().get(0).length;
    if (groups.count() == cells && log.count() >= StrictMath.pow(log.levels().size(), cells)) {
      return new Unsupported(
          Cause.ALL_MEASURED, "it has every pattern already, so take the best measured one", null);
    }
    String reason =
        log.count() == 1
            ? "no cell ever changes"
            : String.format(
                Locale.ROOT,
                "%d different patterns are too few, since a fit of %d cells needs at least %d",
                log.count(),
                cells,
                fewestPatterns(cells));
    // In a short log, cells change together by chance.
    if (groups.count() > 0 && groups.count() < Math.min(cells, log.count())) {
      reason +=
          String.format(
              Locale.ROOT,
              ", and one of the %d groups in which they change needs %d",
              groups.count(),
              fewestPatterns(groups.count()));
    }
    return new Unsupported(Cause.TOO_FEW_ROWS, reason, usualPatterns(cells));
  }

  private Optional<Unsupported> doubtOfModel(LinkEvidence link) {
    if (link.narrowness() > MOST_NARROWNESS && link.explained() >= LEAST_EXPLAINED) {
      return Optional.of(
          new Unsupported(
              Cause.TOO_ALIKE,
              "its patterns are too much alike, or its cells mostly change together, so the rows"
                  + " predict each other but no new pattern",
              usualPatterns(groups.count())));
    }
    if (link.drift() > MOST_DRIFT && link.explained() >= LEAST_EXPLAINED) {
      return Optional.of(
          new Unsupported(
              Cause.DRIFT,
              "the earlier rows do not predict the last ones, as when the channel changes during a log",
              usualPatterns(groups.count())));
    }
    if (!(link.explained() >= LEAST_EXPLAINED)) {
      boolean isHopeless =
          link.explained() < TRACE_EXPLAINED && log.count() >= 2 * usualPatterns(groups.count());
      return Optional.of(
          new Unsupported(
              Cause.NOT_PREDICTED,
              String.format(
                  Locale.ROOT,
                  "the model explains %.0f%% of the variance of held-back rows, and needs %.0f%%;"
                      + " noise, drift, coupling or a wrong column can cause that, and more rows help only against noise",
                  100 * link.explained(),
                  100 * LEAST_EXPLAINED),
              isHopeless ? null : moreRows(2)));
    }
    if (Math.abs(link.trendDb()) > MOST_TREND_DB) {
      return Optional.of(
          new Unsupported(
              Cause.DRIFT,
              String.format(
                  Locale.ROOT, "the level drifts by %.1f dB during the log", link.trendDb()),
              null));
    }
    return Optional.empty();
  }

  private Optional<Unsupported> doubtOfPeak(LinkEvidence link, Prediction prediction) {
    double rangeDb = prediction.highDb() - prediction.lowDb();
    double excess = Math.max(link.shortfallDb() / MOST_SHORTFALL_DB, rangeDb / WIDEST_RANGE_DB);
    return excess <= 1
        ? Optional.empty()
        : Optional.of(
            new Unsupported(
                Cause.UNCERTAIN,
                "channels that explain it equally well disagree on the peak, because its readings"
                    + " are too noisy or its cells mostly change together",
                moreRows(Math.min(4, 1.5 * excess))));
  }

  private Optional<Unsupported> doubtOfNull(
      LinkEvidence link, Prediction prediction, int receiver) {
    boolean isDemanded = demanded.contains(receiver);
    double neededDb =
        isDemanded ? targets.levelsDb().get(receiver) : link.medianDb() - LEAST_DEPTH_DB;
    // A strong direct path leaves a null that is shallow, but well known.
    boolean isKnown = prediction.highDb() - prediction.lowDb() <= WIDEST_RANGE_DB;
    if (isKnown || prediction.highDb() <= neededDb) {
      return Optional.empty();
    }
    double factor = 1.5 * Decibels.toRatio(prediction.highDb() - neededDb);
    return Optional.of(
        new Unsupported(
            Cause.NULL_TOO_DEEP,
            String.format(
                Locale.ROOT,
                "the fit can vouch for a null only down to %.1f dB, and %s is %.1f dB",
                prediction.highDb(),
                isDemanded ? "the target" : "the median reading",
                isDemanded ? neededDb : link.medianDb()),
            factor <= 4 ? moreRows(factor) : null));
  }

  private LogVerdict.Measured bestMeasured() {
    int best =
        IntStream.range(0, log.count())
            .boxed()
            .max(Comparator.comparingDouble(row -> targets.worstMarginDb(levelsDb(row))))
            .orElseThrow();
    byte[] pattern = log.patterns().get(best);
    return new LogVerdict.Measured(
        IntStream.range(0, pattern.length).mapToObj(cell -> (int) pattern[cell]).toList(),
        levelsDb(best),
        log.readings().get(best));
  }

  private List<Double> levelsDb(int row) {
    return Arrays.stream(log.levelsDb().get(row)).boxed().toList();
  }

  private int moreRows(double factor) {
    return Math.max(
        usualPatterns(groups.count()), 100 * (int) Math.ceil(factor * log.count() / 100));
  }

  private static int fewestPatterns(int cells) {
    return FEWEST_PATTERNS_A_CELL * cells + SPARE_PATTERNS;
  }

  private static int usualPatterns(int cells) {
    return Math.max(USUAL_PATTERNS_A_CELL * cells, 2 * fewestPatterns(Math.min(cells, 16)));
  }
}
