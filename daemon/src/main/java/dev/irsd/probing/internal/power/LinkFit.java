package dev.irsd.probing.internal.power;

import dev.irsd.model.Decibels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One receiver's channels, fitted to its readings. Each batch is predicted before it is fitted.
 * That shows the model's own error, and marks bad readings before they can bend the fit.
 */
final class LinkFit {
  private static final int STEPS = 60;
  private static final int SETTLING_PASSES = 4;
  private static final int MOST_RIVALS = 6;
  private static final int FEWEST_REPEATS = 4;
  private static final int FEWEST_HELD_BACK = 48;

  /** A reading that misses by so many standard deviations counts half, and soon after nothing. */
  private static final double WILD = 4;

  /** While the model errs, exact readings deserve less weight, and its sharp minima are false. */
  private static final double ERROR_IN_WEIGHTS = 0.2;

  private static final double ERROR_IN_BLUR = 0.4;

  /** A misfit below this share of the spread is too small to matter. */
  private static final double TOLERATED = 0.02;

  /** The error that a rival assumes at each stage, as a share of the spread. */
  private static final List<Double> ANNEALING = List.of(0.3, 0.1, 0.02);

  private static final double SHAKE = 0.05;
  private static final double RIDGE = 3;

  private final PatternMatrix patterns;
  private final double[] link;
  private final Random random = new Random(1);
  private double[] amplitudes = new double[0];

  /** What the model said of each reading before it had seen it. */
  private double[] forecasts = new double[0];

  private int fitted;
  private int heldBackFrom;
  private double cellPower;
  private double blur;
  private double modelVariance;
  private ReadingNoise noise = new ReadingNoise(0, 0);

  LinkFit(PatternMatrix patterns) {
    this.patterns = patterns;
    this.link = new double[2 * patterns.cells() + 2];
  }

  void set(int row, double levelDb) {
    if (row == amplitudes.length) {
      amplitudes = Arrays.copyOf(amplitudes, 2 * row + 64);
      forecasts = Arrays.copyOf(forecasts, amplitudes.length);
    }
    amplitudes[row] = Math.sqrt(Decibels.toRatio(levelDb));
  }

  /**
   * Takes in the readings up to {@code rows}.
   *
   * @param repeats the rows that have the same pattern as the one before
   */
  void fit(int rows, int[] repeats) {
    if (fitted == 0) {
      start(rows);
    }
    double[] expected = predict(rows);
    System.arraycopy(expected, fitted, forecasts, fitted, rows - fitted);
    heldBackFrom = Math.max(0, Math.min(fitted, rows - FEWEST_HELD_BACK));
    fitted = rows;
    noise = noiseOf(repeats);
    modelVariance = Math.max(0, heldBackVariance() - heldBackNoise());
    // Cells that have shrunk to a line in the complex plane could never leave it.
    shake(link, SHAKE);
    blur = noise.floor() + ERROR_IN_BLUR * modelVariance;
    double[] weights = new double[rows];
    Arrays.setAll(weights, row -> weight(amplitudes[row], expected[row]));
    double cost = descend(link, weights, STEPS);
    // A fit that leaves much unexplained may sit in a false minimum, so it gets a rival.
    if (rows >= 4 * patterns.cells() && residualRatio() > 1.3) {
      double[] rival = link.clone();
      shake(rival, 1);
      if (descend(rival, weights, 3 * STEPS) < cost) {
        System.arraycopy(rival, 0, link, 0, link.length);
      }
    }
  }

  /**
   * Fits a finished log more closely. No later batch will show that the model has improved, so the
   * noise comes from the residuals, enlarged for the unknowns that were fitted to them.
   */
  void settle() {
    escapeFalseMinimum();
    double enlargement = Math.sqrt(fitted / Math.max(fitted / 8.0, fitted - link.length));
    for (int pass = 0; pass < SETTLING_PASSES; pass++) {
      double[] expected = predict(fitted);
      double[] perRow = new double[fitted];
      Arrays.setAll(perRow, row -> enlargement * (amplitudes[row] - expected[row]));
      noise = ReadingNoise.of(expected, perRow);
      modelVariance = 0;
      blur = noise.floor();
      Arrays.setAll(perRow, row -> weight(amplitudes[row], expected[row]));
      descend(link, perRow, STEPS);
    }
  }

  /** Tries rivals until one ends where the best so far did, which a false minimum seldom does. */
  private void escapeFalseMinimum() {
    double least = anneal(link, ANNEALING.size() - 1);
    for (int attempt = 0; attempt < MOST_RIVALS && least > TOLERATED * spread() / 4; attempt++) {
      double[] rival = link.clone();
      shake(rival, attempt % 2 == 0 ? 1 : 3);
      double misfit = anneal(rival, 0);
      boolean agrees = Math.abs(misfit - least) < 0.01 * least;
      if (misfit < least) {
        least = misfit;
        System.arraycopy(rival, 0, link, 0, link.length);
      }
      if (agrees && attempt > 0) {
        return;
      }
    }
  }

  /** Returns the mean squared miss. Readings count alike, but for those that are wildly high. */
  private double anneal(double[] start, int firstStage) {
    double usual = ReadingNoise.median(Arrays.copyOf(amplitudes, fitted));
    double wild = usual + 2 * WILD * Math.sqrt(spread());
    double[] weights = new double[fitted];
    double misfit = 0;
    for (double share : ANNEALING.subList(firstStage, ANNEALING.size())) {
      double variance = share * spread();
      Arrays.setAll(weights, row -> amplitudes[row] < wild ? 1 / variance : 0);
      blur = ERROR_IN_BLUR * variance;
      misfit = descend(start, weights, STEPS) * variance / fitted;
    }
    return misfit;
  }

  private double descend(double[] start, double[] weights, int steps) {
    return new AmplitudeDescent(patterns, amplitudes, weights, blur, RIDGE / cellPower)
        .improve(start, steps);
  }

  private void shake(double[] shaken, double share) {
    for (int i = 0; i < shaken.length - 2; i++) {
      shaken[i] += share * Math.sqrt(cellPower) * random.nextGaussian();
    }
  }

  /** The cells' channels and then the direct one, but for a common phase. */
  double[] link() {
    return link;
  }

  ReadingNoise noise() {
    return noise;
  }

  /** How far forecasts of an amplitude miss, beyond the noise. */
  double modelVariance() {
    return modelVariance;
  }

  /** The variance of an amplitude among random patterns, without noise. */
  double spread() {
    return cellPower * patterns.cells() / 2;
  }

  double heldBackVariance() {
    return ReadingNoise.variance(misses(heldBackFrom));
  }

  double heldBackNoise() {
    return Arrays.stream(forecasts, heldBackFrom, fitted).map(noise::at).average().orElse(0);
  }

  double heldBackAmplitude() {
    return ReadingNoise.median(Arrays.copyOfRange(amplitudes, heldBackFrom, fitted));
  }

  /** The fit's own squared residual over the noise. */
  double residualRatio() {
    double[] expected = predict(fitted);
    return ReadingNoise.variance(
        IntStream.range(0, fitted)
            .mapToDouble(
                row ->
                    (amplitudes[row] - expected[row])
                        / Math.sqrt(noise.at(expected[row]) + TOLERATED * spread()))
            .toArray());
  }

  /** Starts from a direct path alone, and takes the cells' size from the readings' spread. */
  private void start(int rows) {
    double usual = ReadingNoise.median(Arrays.copyOf(amplitudes, rows));
    double spread =
        ReadingNoise.variance(Arrays.stream(amplitudes, 0, rows).map(a -> a - usual).toArray());
    link[link.length - 2] = usual;
    cellPower = Math.max(3 * spread, 1e-12 * usual * usual) / patterns.cells();
  }

  private double weight(double amplitude, double expected) {
    double miss = amplitude - expected;
    double variance = noise.at(expected);
    double wildness = miss * miss / (WILD * WILD * (variance + modelVariance + 0.01 * spread()));
    double trust = 1 / (1 + wildness * wildness * wildness);
    return trust / (variance + ERROR_IN_WEIGHTS * modelVariance + 1e-4 * spread());
  }

  /** Without repeats, all that the forecasts miss must count as noise. */
  private ReadingNoise noiseOf(int[] repeats) {
    if (repeats.length < FEWEST_REPEATS) {
      return ReadingNoise.of(
          Arrays.copyOfRange(forecasts, heldBackFrom, fitted), misses(heldBackFrom));
    }
    return ReadingNoise.of(
        Arrays.stream(repeats)
            .mapToDouble(row -> typical(amplitudes[row], amplitudes[row - 1]))
            .toArray(),
        Arrays.stream(repeats)
            .mapToDouble(row -> (amplitudes[row] - amplitudes[row - 1]) / Math.sqrt(2))
            .toArray());
  }

  /** The mean, unless one is so high that it would pass for jitter at a level of its own. */
  private static double typical(double one, double other) {
    return Math.min((one + other) / 2, 1.5 * Math.min(one, other));
  }

  private double[] misses(int from) {
    return IntStream.range(from, fitted)
        .mapToDouble(row -> amplitudes[row] - forecasts[row])
        .toArray();
  }

  private double[] predict(int rows) {
    double[] fields = new double[2 * rows];
    patterns.times(link, fields);
    double[] expected = new double[rows];
    Arrays.setAll(
        expected, row -> Math.sqrt(CellValues.power(fields[2 * row], fields[2 * row + 1]) + blur));
    return expected;
  }
}
