package dev.irsd.model;

import java.util.stream.IntStream;

/**
 * Every receiver's direct channel, and its channel through each tile in each mode.
 *
 * <p>The arrays are flat and in C order, with real and imaginary parts alternating. They are large,
 * so they are shared and not copied: nobody may write to them once they are wrapped.
 */
public final class Channels {
  private final int receivers;
  private final int tiles;
  private final int modes;
  private final int antennas;
  private final double[] direct;
  private final double[] reflected;

  /**
   * Checks and wraps the arrays.
   *
   * @param direct [receiver][antenna]
   * @param reflected [receiver][tile][mode][antenna]
   */
  public Channels(
      int receivers, int tiles, int modes, int antennas, double[] direct, double[] reflected) {
    Limits.checkShape(receivers, tiles, modes, antennas);
    this.receivers = receivers;
    this.tiles = tiles;
    this.modes = modes;
    this.antennas = antennas;
    this.direct = direct;
    this.reflected = reflected;
    checkValues("direct", direct, receivers, antennas);
    checkValues("tiles", reflected, receivers, tiles, modes, antennas);
  }

  public int receivers() {
    return receivers;
  }

  public int tiles() {
    return tiles;
  }

  public int modes() {
    return modes;
  }

  public int antennas() {
    return antennas;
  }

  public double[] direct() {
    return direct;
  }

  public double[] reflected() {
    return reflected;
  }

  public int directOffset(int receiver) {
    return 2 * antennas * receiver;
  }

  public int reflectedOffset(int receiver, int tile, int mode) {
    return 2 * antennas * ((receiver * tiles + tile) * modes + mode);
  }

  public ComplexVector endToEnd(int receiver, Modes chosen) {
    double[] sum = new double[2 * antennas];
    endToEnd(receiver, chosen.toArray(), sum, 0);
    return ComplexVector.of(sum);
  }

  /** Writes the direct channel plus each tile's at its mode, without allocating. */
  public void endToEnd(int receiver, int[] chosen, double[] target, int offset) {
    int width = 2 * antennas;
    System.arraycopy(direct, directOffset(receiver), target, offset, width);
    for (int tile = 0; tile < tiles; tile++) {
      int from = reflectedOffset(receiver, tile, chosen[tile]);
      for (int n = 0; n < width; n++) {
        target[offset + n] += reflected[from + n];
      }
    }
  }

  /** The channels of the given receivers alone, in the order given. */
  public Channels withReceivers(int... kept) {
    Limits.checkShape(kept.length, tiles, modes, antennas);
    int width = 2 * antennas;
    int block = tiles * modes * width;
    double[] ownDirect = new double[kept.length * width];
    double[] ownReflected = new double[kept.length * block];
    for (int i = 0; i < kept.length; i++) {
      System.arraycopy(direct, kept[i] * width, ownDirect, i * width, width);
      System.arraycopy(reflected, kept[i] * block, ownReflected, i * block, block);
    }
    return new Channels(kept.length, tiles, modes, antennas, ownDirect, ownReflected);
  }

  public Channels conjugated() {
    return new Channels(
        receivers, tiles, modes, antennas, conjugated(direct), conjugated(reflected));
  }

  public Channels withoutSurface() {
    return new Channels(receivers, tiles, modes, antennas, direct, new double[reflected.length]);
  }

  public Channels withDirect(double[] changed) {
    return new Channels(receivers, tiles, modes, antennas, changed, reflected);
  }

  /** The channels of the given modes alone, numbered in the order given. */
  public Channels withModes(int... kept) {
    int width = 2 * antennas;
    double[] subset = new double[receivers * tiles * kept.length * width];
    int to = 0;
    for (int receiver = 0; receiver < receivers; receiver++) {
      for (int tile = 0; tile < tiles; tile++) {
        for (int mode : kept) {
          System.arraycopy(reflected, reflectedOffset(receiver, tile, mode), subset, to, width);
          to += width;
        }
      }
    }
    return new Channels(receivers, tiles, kept.length, antennas, direct, subset);
  }

  /** Refuses a wrong count of values, or one that is not finite or is past the limit. */
  public static void checkValues(String name, double[] parts, int... shape) {
    int expected = 2;
    for (int length : shape) {
      expected *= length;
    }
    if (parts.length != expected) {
      throw new InvalidInputException(
          name, "has " + parts.length / 2 + " values, but its shape needs " + expected / 2);
    }
    for (int i = 0; i < parts.length; i++) {
      if (!(Math.abs(parts[i]) <= Limits.MAX_CHANNEL_MAGNITUDE)) {
        throw new InvalidInputException(
            name + subscripts(i / 2, shape),
            "must be finite and at most " + Limits.MAX_CHANNEL_MAGNITUDE + ", not " + parts[i]);
      }
    }
  }

  private static String subscripts(int flatIndex, int[] shape) {
    StringBuilder text = new StringBuilder();
    int rest = flatIndex;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      text.insert(0, "[" + rest % shape[axis] + "]");
      rest /= shape[axis];
    }
    return text.toString();
  }

  static double[] conjugated(double[] parts) {
    return IntStream.range(0, parts.length)
        .mapToDouble(at -> at % 2 == 0 ? parts[at] : -parts[at])
        .toArray();
  }
}
