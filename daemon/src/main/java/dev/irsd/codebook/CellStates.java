package dev.irsd.codebook;

import dev.irsd.model.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a cell at each of its levels. Immutable.
 *
 * <p>Ideal cells have no table: they are lossless, and take exactly the codebook's phases.
 */
public final class CellStates {
  public static final CellStates IDEAL = new CellStates(List.of());

  /** Factors that differ by this share of the largest differ only by rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<CellState> levels;
  private final double[] re;
  private final double[] im;
  private final double tolerance;

  /** The phase of level 0, seen from the mean of all states. */
  private final double originRad;

  private CellStates(List<CellState> levels) {
    this.levels = List.copyOf(levels);
    this.re = levels.stream().mapToDouble(CellState::re).toArray();
    this.im = levels.stream().mapToDouble(CellState::im).toArray();
    this.tolerance = ROUNDING * levels.stream().mapToDouble(CellState::amplitude).max().orElse(1);
    this.originRad = levels.isEmpty() ? 0 : StrictMath.atan2(fromMean(im), fromMean(re));
  }

  /** From level 0 up: 2, 4 or 8 of them. */
  public static CellStates of(List<CellState> levels) {
    int count = levels.size();
    if (count < 2 || count > 1 << Codebook.MAX_PHASE_BITS || Integer.bitCount(count) != 1) {
      throw new InvalidInputException(
          "states", "must list 2, 4 or 8 states, one for each level, not " + count);
    }
    CellStates states = new CellStates(levels);
    if (IntStream.range(1, count)
        .allMatch(
            level ->
                states.isZero(states.re[level] - states.re[0], states.im[level] - states.im[0]))) {
      throw new InvalidInputException("states", "are all alike, so no mode would change anything");
    }
    return states;
  }

  public boolean isIdeal() {
    return levels.isEmpty();
  }

  /** Empty for ideal cells. */
  public List<CellState> levels() {
    return levels;
  }

  /** Refuses a resolution with another number of levels. */
  public void checkFits(int phaseBits) {
    if (!isIdeal() && levels.size() != 1 << phaseBits) {
      throw new InvalidInputException(
          "states",
          "there are "
              + levels.size()
              + ", which needs phase_bits = "
              + Integer.numberOfTrailingZeros(levels.size())
              + ", but the codebook has "
              + phaseBits);
    }
  }

  /**
   * Whether all levels that are nominally half a turn apart lie opposite each other about one
   * centre. For ideal cells the centre is zero, and any two states have one, midway between them.
   */
  public boolean areOppositeAboutOneCentre() {
    int half = levels.size() / 2;
    return IntStream.range(1, half)
        .allMatch(
            level ->
                isZero(
                    re[level] + re[level + half] - re[0] - re[half],
                    im[level] + im[level + half] - im[0] - im[half]));
  }

  /**
   * The level that adds most to a wavefront of this phase: that with the largest {@code Re(state *
   * exp(-j phase))}. The phase counts from level 0 as seen from the states' mean, so that with two
   * states the best level is always the nominal one, which also wins ties.
   */
  int bestLevel(double phaseTurns, int nominalLevel) {
    double cos = StrictMath.cos(originRad + 2 * Math.PI * phaseTurns);
    double sin = StrictMath.sin(originRad + 2 * Math.PI * phaseTurns);
    int best = nominalLevel;
    for (int level = 0; level < re.length; level++) {
      if ((re[level] - re[best]) * cos + (im[level] - im[best]) * sin > tolerance) {
        best = level;
      }
    }
    return best;
  }

  /** The level that a codebook's nominal phase stands for. */
  int levelOf(double nominalTurns) {
    return (int) (nominalTurns * levels.size());
  }

  double re(int level) {
    return re[level];
  }

  double im(int level) {
    return im[level];
  }

  private boolean isZero(double real, double imaginary) {
    return StrictMath.hypot(real, imaginary) <= tolerance;
  }

  private static double fromMean(double[] parts) {
    return parts[0] - Arrays.stream(parts).sum() / parts.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CellStates states && levels.equals(states.levels);
  }

  @Override
  public int hashCode() {
    return levels.hashCode();
  }

  @Override
  public String toString() {
    return isIdeal() ? "ideal" : levels.toString();
  }
}
