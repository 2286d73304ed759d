package dev.irsd.probing;

import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * Least squares for {@code y = direct + sum over tiles of sign * unknown}. The signs are real, so
 * one real normal matrix serves every receiver, antenna and complex part. Unknown 0 is the direct
 * channel.
 */
final class ChannelFit {
  static final int MOST_UNKNOWNS = 1500;

  /** Lets a singular matrix be inverted, so that its diagonal shows what is not identified. */
  private static final double RIDGE = 1e-9;

  private static final double UNIDENTIFIED = 1e4;
  private static final int SAMPLED_STATES = 256;

  private final ModeShapes shapes;
  private final int tiles;
  private final MatrixStore<Double> inverse;

  /** One entry of a state's row of the design matrix. */
  private record Entry(int unknown, int sign) {}

  ChannelFit(ModeShapes shapes, int tiles, List<Modes> states) {
    this.shapes = shapes;
    this.tiles = tiles;
    if (unknowns() > MOST_UNKNOWNS) {
      throw new InvalidInputException(
          "modes",
          "give "
              + unknowns()
              + " unknown channels, above the limit of "
              + MOST_UNKNOWNS
              + "; sound fewer modes");
    }
    R064Store normal = R064Store.FACTORY.make(unknowns(), unknowns());
    normal.fillDiagonal(0, 0, RIDGE);
    for (Modes state : states) {
      List<Entry> row = row(state);
      row.forEach(
          left ->
              row.forEach(
                  right ->
                      normal.add(left.unknown, right.unknown, (double) (left.sign * right.sign))));
    }
    Cholesky<Double> cholesky = Cholesky.R064.make(normal);
    cholesky.decompose(normal);
    inverse = cholesky.getInverse();
  }

  int unknowns() {
    return 1 + tiles * shapes.contrasts().size();
  }

  /** What the states leave open, in words. */
  Optional<String> gap() {
    List<Integer> open =
        IntStream.range(0, unknowns())
            .filter(unknown -> !(inverse.doubleValue(unknown, unknown) < UNIDENTIFIED))
            .boxed()
            .toList();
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

  /** The measurements must be of the states that this fit was made for. */
  Channels channels(List<StateMeasurement> measured) {
    int receivers = measured.get(0).channels().size();
    int width = 2 * measured.get(0).channels().get(0).size();
    List<Integer> modes = shapes.modes();
    double[] direct = new double[receivers * width];
    double[] reflected = new double[direct.length * tiles * modes.size()];
    for (int i = 0, at = 0; i < receivers; i++) {
      MatrixStore<Double> fitted = inverse.multiply(projected(measured, i, width));
      for (int n = 0; n < width; n++) {
        direct[i * width + n] = fitted.doubleValue(0, n);
      }
      for (int tile = 0; tile < tiles; tile++) {
        for (int mode : modes) {
          Entry entry = entry(tile, mode);
          for (int n = 0; n < width; n++) {
            reflected[at++] = entry.sign * fitted.doubleValue(entry.unknown, n);
          }
        }
      }
    }
    return new Channels(receivers, tiles, modes.size(), width / 2, direct, reflected);
  }

  /**
   * An end-to-end channel's error variance over a measurement's: the worst of a sample of states.
   */
  double errorFactor() {
    Random random = new Random(1);
    List<Integer> modes = shapes.modes();
    double worst = 0;
    for (int sample = 0; sample < SAMPLED_STATES; sample++) {
      List<Entry> row =
          row(Modes.of(random.ints(tiles, 0, modes.size()).map(modes::get).toArray()));
      double factor = 0;
      for (Entry left : row) {
        for (Entry right : row) {
          factor += left.sign * right.sign * inverse.doubleValue(left.unknown, right.unknown);
        }
      }
      worst = Math.max(worst, factor);
    }
    return worst;
  }

  private R064Store projected(List<StateMeasurement> measured, int receiver, int width) {
    R064Store sums = R064Store.FACTORY.make(unknowns(), width);
    for (StateMeasurement one : measured) {
      double[] parts = one.channels().get(receiver).toArray();
      for (Entry entry : row(one.state())) {
        for (int n = 0; n < width; n++) {
          sums.add(entry.unknown, n, entry.sign * parts[n]);
        }
      }
    }
    return sums;
  }

  private List<Entry> row(Modes state) {
    List<Entry> row = new ArrayList<>(List.of(new Entry(0, 1)));
    for (int tile = 0; tile < tiles; tile++) {
      row.add(entry(tile, state.get(tile)));
    }
    return row;
  }

  private Entry entry(int tile, int mode) {
    ModeShapes.Term term = shapes.term(mode);
    return new Entry(
        term.sign() == 0 ? 0 : 1 + tile * shapes.contrasts().size() + term.unknown(), term.sign());
  }
}
