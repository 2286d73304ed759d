package dev.irsd.model;

/**
 * Every receiver's direct channel, and its cascaded channel through each cell of the surface at a
 * phase of zero. The arrays are laid out and shared like those of {@link Channels}.
 */
public final class CellChannels {
  private final int receivers;
  private final int cells;
  private final int antennas;
  private final double[] direct;
  private final double[] cascaded;

  /**
   * Checks and wraps the arrays.
   *
   * @param direct [receiver][antenna]
   * @param cascaded [receiver][cell][antenna], with the whole surface's cells row by row
   */
  public CellChannels(int receivers, int cells, int antennas, double[] direct, double[] cascaded) {
    checkShape(receivers, cells, antennas);
    this.receivers = receivers;
    this.cells = cells;
    this.antennas = antennas;
    this.direct = direct;
    this.cascaded = cascaded;
    Channels.checkValues("direct", direct, receivers, antennas);
    Channels.checkValues("cells", cascaded, receivers, cells, antennas);
  }

  /** Refuses a shape past the limits. Call it before allocating for that shape. */
  public static void checkShape(long receivers, long cells, long antennas) {
    Limits.checkCount("receivers", receivers, Limits.MAX_RECEIVERS);
    Limits.checkCount("antennas", antennas, Limits.MAX_ANTENNAS);
    Limits.checkCount(
        "receivers x cells x antennas", receivers * cells * antennas, Limits.MAX_CHANNEL_VALUES);
  }

  public int receivers() {
    return receivers;
  }

  public int cells() {
    return cells;
  }

  public int antennas() {
    return antennas;
  }

  public double[] direct() {
    return direct;
  }

  public double[] cascaded() {
    return cascaded;
  }

  public int offset(int receiver, int cell) {
    return 2 * antennas * (receiver * cells + cell);
  }
}
