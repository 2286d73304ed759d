package dev.irsd.probing.internal.power;

import dev.irsd.model.Decibels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How far one receiver's fit can be trusted: on the log's rows, and for a new pattern. */
final class LinkEvidence {
  private static final int DRAWS = 12;

  /** A range reaches so many standard deviations to either side. */
  private static final double REACH = 2.5;

  /** Allows for what no row can show, such as the fit's pull towards small cells. */
  private static final double LEAST_RANGE_DB = 0.2;

  /** The variance of the last rows' misses may be so many deviations high before it is drift. */
  private static final double LATE_DEVIATIONS = 5;

  private static final int FEWEST_LATE_ROWS = 8;
  private static final int RANDOM_PATTERNS = 16;

  private final CellValues values;
  private final double[] link;
  private final double[] amplitudes;
  private final double[] forecasts;
  private final double[] misses;
  private final ReadingNoise noise;
  private final List<double[]> foldLinks;
  private final List<double[]> drawnLinks;
  private final double lateExcess;
  private final double trendDb;

  LinkEvidence(CellValues values, HeldBackFits fits, double[] amplitudes, int receiver) {
    this.values = values;
    this.link = fits.whole().link(receiver).link();
    this.amplitudes = amplitudes;
    this.forecasts = fits.forecasts(receiver);
    this.misses = misses(amplitudes, 0, forecasts);
    this.noise = ReadingNoise.of(forecasts, misses);
    this.foldLinks = fits.foldLinks(receiver);
    LinkDoubt doubt = new LinkDoubt(fits.whole().patterns(), link, noise);
    Random random = new Random(1);
    this.drawnLinks = Stream.generate(() -> doubt.draw(random)).limit(DRAWS).toList();
    // The order of a log that was sorted by power says nothing of time.
    boolean isSorted = isSorted(amplitudes, 1) || isSorted(amplitudes, -1);
    this.lateExcess = isSorted ? 0 : lateExcess(fits.firstLateRow(), fits.lateForecasts(receiver));
    this.trendDb = isSorted ? 0 : trendDb(forecasts, misses);
  }

  /** The share of the amplitudes' variance that held-back forecasts explain, wild ones aside. */
  double explained() {
    double spread = spread();
    return spread > 0 ? Math.max(0, 1 - ReadingNoise.variance(misses) / spread) : 0;
  }

  /** The median miss of a held-back row. */
  double errorDb() {
    return ReadingNoise.median(
        IntStream.range(0, misses.length)
            .mapToDouble(row -> Math.abs(db(amplitudes[row] / forecasts[row])))
            .toArray());
  }

  /** The share of the variance by which earlier rows miss the last ones, beyond chance. */
  double drift() {
    return lateExcess / spread();
  }

  /** How far the readings rose over the forecasts from the log's start to its end. */
  double trendDb() {
    return trendDb;
  }

  double medianDb() {
    return db(ReadingNoise.median(amplitudes));
  }

  /**
   * The doubt about a random pattern, over the variance of a held-back row's miss. It is below 1 if
   * the log is as varied as random patterns are, and large if its rows vouch only for each other.
   */
  double narrowness() {
    Random random = new Random(1);
    double doubt = 0;
    for (int i = 0; i < RANDOM_PATTERNS; i++) {
      doubt +=
          sizeVariance(drawnLinks, random.ints(link.length / 2 - 1, 0, values.count()).toArray());
    }
    return doubt
        / RANDOM_PATTERNS
        / (Arrays.stream(forecasts).map(noise::at).sum() / forecasts.length);
  }

  /** How far the fit's peak is expected to lie below the true one. */
  double shortfallDb() {
    int[] peak = PatternChoice.peak(values, link);
    double lossDb = 0;
    for (double[] drawn : drawnLinks) {
      lossDb += db(amplitude(drawn, PatternChoice.peak(values, drawn)) / amplitude(drawn, peak));
    }
    return lossDb / DRAWS;
  }

  LogVerdict.Prediction predict(int[] states, boolean isNull) {
    double size = amplitude(link, states);
    // At a null an error of any phase adds power; elsewhere only the size matters.
    double drawnVariance = isNull ? fieldVariance(states) : sizeVariance(drawnLinks, states);
    // The jackknife: fits that share four fifths of their rows show a quarter of the variance.
    double foldVariance = (HeldBackFits.FOLDS - 1) * sizeVariance(foldLinks, states);
    double variance = Math.max(drawnVariance, foldVariance) + 2 * lateExcess;
    double slackDb = LEAST_RANGE_DB + Math.abs(trendDb) / 2;
    if (isNull) {
      // What weak readings miss by may be noise, or a part of the channel that the model lacks.
      variance += 2 * noise.floor();
    } else {
      // A pattern that was chosen for its predicted level has the errors on its side.
      slackDb += shortfallDb();
    }
    double reach = REACH * Math.sqrt(variance);
    return new LogVerdict.Prediction(
        Decibels.fromRatio(size * size + (isNull ? variance : 0)),
        size > reach ? db(size - reach) - slackDb : Double.NEGATIVE_INFINITY,
        db(size + reach) + slackDb);
  }

  private double sizeVariance(List<double[]> others, int[] states) {
    double size = amplitude(link, states);
    return others.stream()
            .mapToDouble(other -> CellValues.power(amplitude(other, states) - size, 0))
            .sum()
        / others.size();
  }

  private double fieldVariance(int[] states) {
    double[] field = PatternChoice.field(values, link, states);
    return drawnLinks.stream()
            .map(drawn -> PatternChoice.field(values, drawn, states))
            .mapToDouble(other -> CellValues.power(other[0] - field[0], other[1] - field[1]))
            .sum()
        / DRAWS;
  }

  /** A change just before the end would hide in the last fifth, so shorter ends are tried too. */
  private double lateExcess(int firstLate, double[] lateForecasts) {
    ReadingNoise usual =
        ReadingNoise.of(Arrays.copyOf(forecasts, firstLate), Arrays.copyOf(misses, firstLate));
    double[] lateMisses = misses(amplitudes, firstLate, lateForecasts);
    int end = lateMisses.length;
    double excess = 0;
    for (int rows = end; rows >= Math.min(end, FEWEST_LATE_ROWS); rows /= 2) {
      double expected = Arrays.stream(lateForecasts, end - rows, end).map(usual::at).sum() / rows;
      double seen = ReadingNoise.variance(Arrays.copyOfRange(lateMisses, end - rows, end));
      double byChance = 1 + LATE_DEVIATIONS * Math.sqrt(2.0 / rows);
      excess = Math.max(excess, seen - byChance * expected);
    }
    return excess;
  }

  private double spread() {
    double mean = Arrays.stream(amplitudes).sum() / amplitudes.length;
    double usual = ReadingNoise.median(amplitudes);
    // A few wild readings could make up all of the mean.
    double centre = mean < 2 * usual ? mean : usual;
    return ReadingNoise.variance(Arrays.stream(amplitudes).map(one -> one - centre).toArray());
  }

  private double amplitude(double[] anyLink, int[] states) {
    double[] field = PatternChoice.field(values, anyLink, states);
    return Math.sqrt(CellValues.power(field[0], field[1]));
  }

  /** The least-squares slope of the relative miss over the rows. */
  private static double trendDb(double[] forecasts, double[] misses) {
    double limit = 4 * Math.sqrt(ReadingNoise.variance(misses));
    double seen = 0;
    double weight = 0;
    for (int row = 0; row < misses.length; row++) {
      double lever = forecasts[row] * ((row + 0.5) / misses.length - 0.5);
      seen += lever * Math.max(-limit, Math.min(limit, misses[row]));
      weight += lever * lever;
    }
    return ReadingNoise.DB_PER_NEPER * seen / weight;
  }

  private static double[] misses(double[] amplitudes, int from, double[] forecasts) {
    return IntStream.range(0, forecasts.length)
        .mapToDouble(at -> amplitudes[from + at] - forecasts[at])
        .toArray();
  }

  /** Nearly so, since a pattern's repeats move its mean. */
  private static boolean isSorted(double[] values, int sign) {
    return IntStream.range(1, values.length)
            .filter(at -> sign * (values[at] - values[at - 1]) < 0)
            .count()
        < values.length / 10;
  }

  private static double db(double amplitude) {
    return Decibels.fromRatio(amplitude * amplitude);
  }
}
