package dev.irsd.probing;

import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Vectors;
import dev.irsd.probing.internal.sounding.Cholesky;
import dev.irsd.probing.internal.sounding.SignMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Least squares for {@code y = direct + sum over tiles of sign * unknown}. The signs are real, so
 * one real normal matrix serves every receiver, antenna and complex part. Unknown 0 is the direct
 * channel.
 */
final class ChannelFit {
  static final int MOST_UNKNOWNS = 1500;

  private static final double UNIDENTIFIED = 1e4;

  /** With no pivot below this, the costly search for open unknowns is skipped. */
  private static final double SOUND_PIVOT = 1e-2;

  private static final int SAMPLED_STATES = 256;

  /** The states of many tiles differ less in their error, and each takes longer. */
  private static final int SAMPLED_STATES_OF_MANY_TILES = 32;

  private final ModeShapes shapes;
  private final int tiles;
  private final SignMatrix design;
  private final Cholesky normal;

  /**
   * The fitted channels and, for each receiver, mean powers per antenna.
   *
   * @param powers of a measurement
   * @param noises of a measurement's noise, as the residual shows it
   * @param surfacePowers of the unknowns of all tiles together
   */
  record Fitted(
      Channels channels, List<Double> powers, List<Double> noises, List<Double> surfacePowers) {}

  ChannelFit(ModeShapes shapes, int tiles, List<Modes> states) {
    this.shapes = shapes;
    this.tiles = tiles;
    design = new SignMatrix(states.size(), unknowns());
    for (int row = 0; row < states.size(); row++) {
      design.set(row, 0, 1);
      Modes state = states.get(row);
      for (int tile = 0; tile < tiles; tile++) {
        ModeShapes.Term term = shapes.term(state.get(tile));
        design.set(row, unknown(tile, term), (int) term.re());
      }
    }
    normal = new Cholesky(design.gram());
  }

  /** Refuses a fit that would be too large. */
  static int checkedUnknowns(ModeShapes shapes, int tiles) {
    int unknowns = 1 + tiles * shapes.contrasts().size();
    if (unknowns > MOST_UNKNOWNS) {
      throw new InvalidInputException(
          "modes",
          "give "
              + unknowns
              + " unknown channels, above the limit of "
              + MOST_UNKNOWNS
              + (shapes.contrasts().size() > 1
                  ? "; sound fewer modes"
                  : "; group the cells into fewer tiles"));
    }
    return unknowns;
  }

  int unknowns() {
    return checkedUnknowns(shapes, tiles);
  }

  /** What the states leave open, in words. */
  Optional<String> gap() {
    List<Integer> open =
        normal.leastPivot() > SOUND_PIVOT
            ? List.of()
            : IntStream.range(0, unknowns()).filter(this::isOpen).boxed().toList();
    if (open.isEmpty()) {
      return Optional.empty();
    }
    int last = open.get(open.size() - 1) - 1;
    int count = shapes.contrasts().size();
    return Optional.of(
        "cannot identify "
            + open.size()
            + " of the "
            + unknowns()
            + " unknown channels, such as "
            + (last < 0
                ? "the direct one"
                : "that of tile "
                    + last / count
                    + " in mode "
                    + shapes.contrasts().get(last % count).plus()));
  }

  /** The measurements must be of the states that this fit was made for, and outnumber unknowns. */
  Fitted apply(List<StateMeasurement> measured) {
    int receivers = measured.get(0).channels().size();
    int antennas = measured.get(0).channels().get(0).size();
    double[][] values = measured.stream().map(ChannelFit::partsOf).toArray(double[][]::new);
    List<Double> powers = powersPerAntenna(values, receivers, values.length);
    double[][] fitted = design.project(values);
    normal.solve(fitted);
    design.subtractProduct(fitted, values);
    return new Fitted(
        channels(fitted, receivers, antennas),
        powers,
        powersPerAntenna(values, receivers, values.length - fitted.length),
        powersPerAntenna(Arrays.copyOfRange(fitted, 1, fitted.length), receivers, 1));
  }

  /**
   * An end-to-end channel's error variance over a measurement's: the worst of a sample of states.
   */
  double errorFactor() {
    Random random = new Random(1);
    List<Integer> modes = shapes.modes();
    int samples = TrainingSchedule.areMany(tiles) ? SAMPLED_STATES_OF_MANY_TILES : SAMPLED_STATES;
    double worst = 0;
    for (int sample = 0; sample < samples; sample++) {
      int[] state = random.ints(tiles, 0, modes.size()).map(modes::get).toArray();
      double[] re = new double[unknowns()];
      double[] im = new double[re.length];
      re[0] = 1;
      for (int tile = 0; tile < tiles; tile++) {
        ModeShapes.Term term = shapes.term(state[tile]);
        re[unknown(tile, term)] += term.re();
        im[unknown(tile, term)] += term.im();
      }
      worst = Math.max(worst, normal.inverseForm(re) + normal.inverseForm(im));
    }
    return worst;
  }

  private boolean isOpen(int unknown) {
    double[] unit = new double[unknowns()];
    unit[unknown] = 1;
    return !(normal.inverseForm(unit) < UNIDENTIFIED);
  }

  private Channels channels(double[][] fitted, int receivers, int antennas) {
    List<Integer> modes = shapes.modes();
    int width = 2 * antennas;
    double[] reflected = new double[receivers * width * tiles * modes.size()];
    for (int i = 0, at = 0; i < receivers; i++) {
      for (int tile = 0; tile < tiles; tile++) {
        for (int mode : modes) {
          ModeShapes.Term term = shapes.term(mode);
          double[] own = fitted[unknown(tile, term)];
          for (int n = i * width; n < (i + 1) * width; n += 2) {
            reflected[at++] = term.re() * own[n] - term.im() * own[n + 1];
            reflected[at++] = term.re() * own[n + 1] + term.im() * own[n];
          }
        }
      }
    }
    return new Channels(receivers, tiles, modes.size(), antennas, fitted[0], reflected);
  }

  private int unknown(int tile, ModeShapes.Term term) {
    return term.re() == 0 && term.im() == 0
        ? 0
        : 1 + tile * shapes.contrasts().size() + term.unknown();
  }

  private static double[] partsOf(StateMeasurement one) {
    return one.channels().stream()
        .map(ComplexVector::toArray)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static List<Double> powersPerAntenna(double[][] rows, int receivers, int divisor) {
    double[] powers = new double[receivers];
    for (double[] row : rows) {
      int width = row.length / receivers;
      for (int i = 0; i < receivers; i++) {
        powers[i] += 2 * Vectors.squaredNorm(row, i * width, width) / width / divisor;
      }
    }
    return Arrays.stream(powers).boxed().toList();
  }
}
