package dev.irsd.model;

/**
 * How much of one receiver's estimated gain is only the error that its tiles were turned towards.
 *
 * <p>The declared variance v is taken to lie wholly in the T tiles, v/T in each, which is the worst
 * case. If the tiles' true channels are Gaussian and their estimates spread by s over a tile's
 * modes, then whatever was chosen from the estimate h, the true channel is
 *
 * <pre>
 *   h - share * (h - centre) + an error of at most the variance v,      share = v / (T s)
 * </pre>
 *
 * <p>and that error is independent of the choice. Other channels, such as those with dead cells,
 * can be overstated by more. Stein's lemma gives that bias from how many tiles are nearly tied
 * between modes, and the larger of the two counts. docs/csi-margins.md has the derivation.
 *
 * @param share of the surface's part of the estimate
 * @param reach the norm of that part when the surface is focused on this receiver
 * @param centre the norm of the end-to-end channel's mean over all choices
 */
record SelectionBias(double share, double reach, double centre) {
  static final SelectionBias NONE = new SelectionBias(0, 0, 0);

  /** Up to here, a bias that the unspent outage covers is left to it. */
  private static final int FEW_TILES = 16;

  /** The bias, in standard deviations, that simulation shows to be covered. */
  private static final double COVERED = 0.1;

  /** So many receivers share the choice, and seldom all use up their shares of the outage. */
  private static final int MANY_RECEIVERS = 4;

  private static final double COVERED_FOR_MANY = 0.8;

  /** Ties are counted with a Gaussian kernel this wide, in standard deviations of the error. */
  private static final double KERNEL_WIDTH = 0.7;

  /** Makes up for what the kernel's width takes from a tile that is all error. */
  private static final double KERNEL_HEIGHT =
      Math.sqrt((1 + KERNEL_WIDTH * KERNEL_WIDTH) / (2 * Math.PI)) / KERNEL_WIDTH;

  private static final double KERNEL_END = 4;

  /** A little above the sqrt(pi / 2) by which a cell that is all error is overstated at most. */
  private static final double DEAD_CELL_DEVIATIONS = 1.35;

  /** Pins are ignored, since they may have been chosen from the same estimate. */
  static SelectionBias of(Channels channels, int receiver, double variance, int served) {
    if (variance == 0 || channels.modes() == 1) {
      return NONE;
    }
    int tiles = channels.tiles();
    FocusedSurface focus = new FocusedSurface(channels, receiver);
    double reach = focus.reach();
    // Modes that are all alike hold no error to be turned towards.
    if (!(reach > 0 && focus.spread() > 0)) {
      return NONE;
    }
    double covered = served < MANY_RECEIVERS ? COVERED : COVERED_FOR_MANY;
    // The bias of a few tiles with a few good modes each is about T v / reach.
    if (tiles <= FEW_TILES && tiles * variance / reach <= covered * Math.sqrt(variance / 2)) {
      return NONE;
    }
    double deviation = Math.sqrt(variance / tiles / 2);
    double independentMost = Math.sqrt(2 * StrictMath.log(channels.modes()));
    double ties = 0;
    for (int tile = 0; tile < tiles; tile++) {
      ties += tieBias(focus, tile, channels.modes(), deviation, independentMost);
    }
    double gaussianShare = variance / (tiles * focus.spread());
    return new SelectionBias(
        Math.min(1, Math.max(gaussianShare, ties / reach)), reach, focus.centre());
  }

  /** The amplitude by which a watt's beam may be overstated. */
  double amplitude() {
    return share * reach;
  }

  /** Each rival adds the variance of its error against the best mode's, times a tie's density. */
  private static double tieBias(
      FocusedSurface focus, int tile, int modes, double deviation, double independentMost) {
    boolean isCell = focus.isCell(tile);
    double bias = 0;
    for (int mode = 0; mode < modes; mode++) {
      double apart = deviation * (isCell ? focus.distanceFromBest(tile, mode) : Math.sqrt(2));
      double gap = focus.gapToBest(tile, mode) / (KERNEL_WIDTH * apart);
      if (mode != focus.best(tile) && gap < KERNEL_END) {
        bias += KERNEL_HEIGHT * apart * StrictMath.exp(-gap * gap / 2);
      }
    }
    // Many rivals overlap, and no tile is overstated by more than one that is all error.
    return modes == 2
        ? bias
        : Math.min(bias, deviation * (isCell ? DEAD_CELL_DEVIATIONS : independentMost));
  }
}
