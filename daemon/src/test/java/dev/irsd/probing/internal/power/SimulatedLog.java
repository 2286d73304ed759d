package dev.irsd.probing.internal.power;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Decibels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A seeded channel of ideal cells, and a log of it as a lab might take one. */
final class SimulatedLog {
  enum Kind {
    RANDOM,
    FLIP_AND_KEEP,
    BEAMS,
    NOISE_ONLY,
    CHANNEL_DRIFT,
    GAIN_DRIFT,
    MOVED,
    STRONG_DIRECT,
    TWO_ANTENNAS,
    BLOCKS
  }

  private static final double[] COSINES =
      IntStream.range(0, 8).mapToDouble(eighth -> Math.cos(Math.PI * eighth / 4)).toArray();

  final List<byte[]> patterns = new ArrayList<>();
  final List<double[]> levelsDb = new ArrayList<>();

  private final Kind kind;
  private final int cells;
  private final int bits;
  private final Random random;
  private final double[] link;
  private final double[] other;
  private final double severity;

  /** The receiver's own noise lies 25 dB below the mean power of the cells. */
  SimulatedLog(Kind kind, int cells, int bits, int rows, double jitterDb, long seed) {
    this.kind = kind;
    this.cells = cells;
    this.bits = bits;
    this.random = new Random(seed * 7919);
    this.link = drawLink();
    this.other = drawLink();
    this.severity = random.nextDouble();
    byte[] kept = new byte[cells];
    double keptDb = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < rows; row++) {
      byte[] pattern = next(kept, row);
      double amplitude =
          kind == Kind.NOISE_ONLY ? 0 : Math.sqrt(power(pattern, row / (double) rows));
      double power =
          CellValues.power(amplitude + 0.04 * random.nextGaussian(), 0.04 * random.nextGaussian());
      double levelDb = Decibels.fromRatio(power) + jitterDb * random.nextGaussian();
      if (levelDb > keptDb) {
        kept = pattern;
        keptDb = levelDb;
      }
      patterns.add(pattern);
      levelsDb.add(new double[] {levelDb});
    }
  }

  LogVerdict fit(boolean isNull) {
    return fit(new Targets(List.of(0.0), List.of(isNull)), Set.of());
  }

  LogVerdict fit(Targets targets, Set<Integer> demanded) {
    double[] turns =
        IntStream.range(0, 1 << bits).mapToDouble(at -> at / (double) (1 << bits)).toArray();
    Codebook cell = new Codebook(new SurfaceLayout(1, 1, 1, 1, 0.5), bits, turns);
    return LogFit.of(cell, patterns, levelsDb, targets, demanded);
  }

  /** Without noise, at the log's end. */
  double trueDb(List<Integer> levels) {
    byte[] pattern = new byte[cells];
    IntStream.range(0, cells).forEach(cell -> pattern[cell] = levels.get(cell).byteValue());
    return trueDb(pattern);
  }

  double trueDb(byte[] pattern) {
    return Decibels.fromRatio(power(pattern, 1));
  }

  /** The best of the patterns that push the field towards each whole degree. */
  double optimumDb() {
    double[] last = linkAt(1);
    double best = 0;
    for (int degrees = 0; degrees < 360; degrees++) {
      byte[] pattern = new byte[cells];
      for (int cell = 0; cell < cells; cell++) {
        pattern[cell] =
            nearest(
                degrees / 360.0 - Math.atan2(last[2 * cell + 1], last[2 * cell]) / (2 * Math.PI));
      }
      best = Math.max(best, power(pattern, 1));
    }
    return Decibels.fromRatio(best);
  }

  private byte[] next(byte[] kept, int row) {
    byte[] pattern = kept.clone();
    if (kind == Kind.FLIP_AND_KEEP) {
      int step = 1 + random.nextInt((1 << bits) - 1);
      pattern[row % cells] = (byte) ((kept[row % cells] + step) % (1 << bits));
      return pattern;
    }
    int side = (int) Math.sqrt(cells);
    double[] beam = random.doubles(3).toArray();
    for (int cell = 0; cell < cells; cell++) {
      int line = cell / side;
      if (kind == Kind.BEAMS) {
        pattern[cell] = nearest(beam[0] + beam[1] * line + beam[2] * (cell % side));
      } else {
        boolean follows = kind == Kind.BLOCKS && cell % 4 > 0;
        pattern[cell] = follows ? pattern[cell - 1] : (byte) random.nextInt(1 << bits);
      }
    }
    return pattern;
  }

  private byte nearest(double turns) {
    return (byte) Math.floorMod(Math.round(turns * (1 << bits)), 1 << bits);
  }

  private double[] drawLink() {
    double[] drawn = new double[2 * cells + 2];
    Arrays.setAll(drawn, at -> random.nextGaussian() / Math.sqrt(2 * cells));
    drawn[2 * cells] =
        (kind == Kind.STRONG_DIRECT ? 3 + 5 * random.nextDouble() : random.nextDouble());
    return drawn;
  }

  private double[] linkAt(double time) {
    double angle =
        kind == Kind.CHANNEL_DRIFT
            ? severity * time
            : kind == Kind.MOVED && time > 0.85 ? severity : 0;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return IntStream.range(0, link.length)
        .mapToDouble(at -> cos * link[at] + sin * other[at])
        .toArray();
  }

  private double power(byte[] pattern, double time) {
    double power = power(linkAt(time), pattern);
    if (kind == Kind.TWO_ANTENNAS) {
      power += severity * power(other, pattern);
    }
    return kind == Kind.GAIN_DRIFT ? power * Decibels.toRatio(-6 * severity * time) : power;
  }

  private double power(double[] channel, byte[] pattern) {
    double re = channel[2 * cells];
    double im = channel[2 * cells + 1];
    for (int cell = 0; cell < cells; cell++) {
      double cos = COSINES[pattern[cell] << (3 - bits)];
      double sin = COSINES[((pattern[cell] << (3 - bits)) + 6) % 8];
      re += channel[2 * cell] * cos - channel[2 * cell + 1] * sin;
      im += channel[2 * cell] * sin + channel[2 * cell + 1] * cos;
    }
    return CellValues.power(re, im);
  }
}
