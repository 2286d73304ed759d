package dev.irsd.model;

/**
 * The tiles' modes as seen along the beam that serves one receiver alone. A few rounds of choosing
 * the modes for the beam, and the beam for the modes, come near enough to judge a bias by.
 */
final class FocusedSurface {
  private static final int ROUNDS = 4;

  /** Wide enough for channels that came as complex64. */
  private static final double SAME_SHAPE = 1e-8;

  private final Channels channels;
  private final int receiver;
  private final int modes;
  private final int width;
  private final int[] best;

  /** [tile][mode], complex: along the beam, and counted from the tile's mean. */
  private final double[] along;

  private final double[] tilePowers;
  private final double[] centre;
  private final double[] focused;
  private double spread;

  FocusedSurface(Channels channels, int receiver) {
    this.channels = channels;
    this.receiver = receiver;
    modes = channels.modes();
    width = 2 * channels.antennas();
    best = new int[channels.tiles()];
    along = new double[2 * best.length * modes];
    tilePowers = new double[best.length];
    centre = new double[width];
    focused = new double[width];
    findCentreAndSpread();
    channels.endToEnd(receiver, best, focused, 0);
    for (int round = 0; round < ROUNDS; round++) {
      chooseModes();
      channels.endToEnd(receiver, best, focused, 0);
    }
    centreEachTile();
  }

  /** The mean power, per antenna, by which a mode differs from its tile's mean. */
  double spread() {
    return spread;
  }

  double centre() {
    return Math.sqrt(Vectors.squaredNorm(centre, 0, width));
  }

  /** How far the focused channel lies from the centre. */
  double reach() {
    return Math.sqrt(ComplexVector.of(focused).squaredDistance(ComplexVector.of(centre)));
  }

  int best(int tile) {
    return best[tile];
  }

  /** How much less this mode adds to the beam's amplitude. */
  double gapToBest(int tile, int mode) {
    return along[at(tile, best[tile])] - along[at(tile, mode)];
  }

  /** In units of the root mean square of the tile's modes. */
  double distanceFromBest(int tile, int mode) {
    double re = gapToBest(tile, mode);
    double im = along[at(tile, best[tile]) + 1] - along[at(tile, mode) + 1];
    return Math.sqrt((re * re + im * im) * modes / tilePowers[tile]);
  }

  /**
   * Whether the tile's modes are its neighbour's times one factor, as the states of cells are. Its
   * modes then share one error too. That is always so for two modes.
   */
  boolean isCell(int tile) {
    int neighbour = (tile + 1) % best.length;
    double re = 0;
    double im = 0;
    for (int mode = 0; mode < modes; mode++) {
      int own = at(tile, mode);
      int other = at(neighbour, mode);
      re += along[own] * along[other] + along[own + 1] * along[other + 1];
      im += along[own] * along[other + 1] - along[own + 1] * along[other];
    }
    return modes == 2
        || (neighbour != tile
            && re * re + im * im > (1 - SAME_SHAPE) * tilePowers[tile] * tilePowers[neighbour]);
  }

  /** Also starts each tile at the mode that lies furthest from its mean. */
  private void findCentreAndSpread() {
    double[] parts = channels.reflected();
    System.arraycopy(channels.direct(), channels.directOffset(receiver), centre, 0, width);
    double[] mean = new double[width];
    for (int tile = 0; tile < best.length; tile++) {
      int from = channels.reflectedOffset(receiver, tile, 0);
      for (int n = 0; n < width; n++) {
        double sum = 0;
        for (int mode = 0; mode < modes; mode++) {
          sum += parts[from + mode * width + n];
        }
        mean[n] = sum / modes;
        centre[n] += mean[n];
      }
      double furthest = 0;
      for (int mode = 0; mode < modes; mode++) {
        double power = 0;
        for (int n = 0; n < width; n++) {
          double offset = parts[from + mode * width + n] - mean[n];
          power += offset * offset;
        }
        spread += power;
        if (power > furthest) {
          furthest = power;
          best[tile] = mode;
        }
      }
    }
    spread /= (double) best.length * modes * channels.antennas();
  }

  private void chooseModes() {
    double[] parts = channels.reflected();
    double norm = Math.sqrt(Vectors.squaredNorm(focused, 0, width));
    if (norm == 0) {
      // The start cancelled exactly, and any beam serves as another.
      focused[0] = 1;
      norm = 1;
    }
    for (int tile = 0; tile < best.length; tile++) {
      best[tile] = 0;
      for (int mode = 0; mode < modes; mode++) {
        int from = channels.reflectedOffset(receiver, tile, mode);
        double re = 0;
        double im = 0;
        for (int n = 0; n < width; n += 2) {
          re += focused[n] * parts[from + n] + focused[n + 1] * parts[from + n + 1];
          im += focused[n] * parts[from + n + 1] - focused[n + 1] * parts[from + n];
        }
        along[at(tile, mode)] = re / norm;
        along[at(tile, mode) + 1] = im / norm;
        if (gapToBest(tile, mode) < 0) {
          best[tile] = mode;
        }
      }
    }
  }

  private void centreEachTile() {
    for (int tile = 0; tile < best.length; tile++) {
      for (int part = 0; part < 2; part++) {
        double mean = 0;
        for (int mode = 0; mode < modes; mode++) {
          mean += along[at(tile, mode) + part] / modes;
        }
        for (int mode = 0; mode < modes; mode++) {
          along[at(tile, mode) + part] -= mean;
        }
      }
      tilePowers[tile] = Vectors.squaredNorm(along, at(tile, 0), 2 * modes);
    }
  }

  private int at(int tile, int mode) {
    return 2 * (tile * modes + mode);
  }
}
