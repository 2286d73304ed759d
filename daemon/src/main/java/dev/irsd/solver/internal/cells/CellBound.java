package dev.irsd.solver.internal.cells;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.SearchState;

/**
 * A bound for many tiles, which leaves out interference. Scale each channel h so that its receiver
 * needs one watt. For any weights a, the least power P is at least
 *
 * <pre>
 *   (sum a)^2 / sum |a h|^2            over any decoders, since each has its own stream
 *   sum a^2 / sum |a h|^2              over any harvesters
 *   1 / |m h1 + (1 - m) e^jp h2|^2     for two harvesters, some phase p and every share m
 * </pre>
 *
 * <p>and {@link NormBound} bounds each of these norms over all choices. The phase is cut into
 * sectors. Taking a sector's centre, at most d from any phase in it, keeps the part {@code 1 - 2 m
 * (1 - m) (1 - cos d)} of the last bound.
 */
final class CellBound {
  private static final int SECTORS = 8;

  /** A receiver with less of the best answer's power than this is left out. */
  private static final double LEAST_SHARE = 0.03;

  /** One of just two harvesters is worth a bound of its own from this share on. */
  private static final double LEADING_SHARE = 0.7;

  /** Receivers times antennas in one norm. Its work grows with the square of this. */
  private static final int MOST_STACKED = 64;

  private final SearchState search;
  private final PowerConstraints constraints;
  private final TileSpans spans;
  private final NormBound norm;
  private final double[] shares = new double[MAX_RECEIVERS];
  private final double[] gains = new double[MAX_RECEIVERS];
  private final int[] group = new int[MAX_RECEIVERS];
  private final double[] scales = new double[MAX_RECEIVERS];

  CellBound(SearchState search) {
    this.search = search;
    this.constraints = search.constraints;
    this.spans = new TileSpans(search);
    this.norm = new NormBound(search.workMeter);
  }

  /** Reports each bound as soon as it is proven. More rounds take longer and give a tighter one. */
  void raise(int rounds) {
    norm.mostRounds = rounds;
    double sumW = 0;
    for (int i = 0; i < constraints.count; i++) {
      gains[i] = search.longestNorm(i) * search.longestNorm(i);
      shares[i] = search.best.exists() ? search.best.costsW[i] : constraints.aloneW[i] / gains[i];
      sumW += shares[i];
    }
    Vectors.scale(1 / sumW, shares, 0, constraints.count);
    int harvesters = gather(constraints.decoders, constraints.count);
    boundEach(harvesters, harvesters == 2 ? LEADING_SHARE : 0);
    if (harvesters > 1) {
      boundPair();
    }
    if (harvesters > 2) {
      boundTogether(harvesters);
    }
    int decoders = gather(0, constraints.decoders);
    boundEach(decoders, 0);
    boundTogether(decoders);
  }

  /** Fills the group with those of these constraints that matter, costliest first. */
  private int gather(int from, int to) {
    int size = 0;
    for (int i = from; i < to; i++) {
      if (shares[i] >= LEAST_SHARE) {
        int at = size++;
        for (; at > 0 && shares[group[at - 1]] < shares[i]; at--) {
          group[at] = group[at - 1];
        }
        group[at] = i;
      }
    }
    return size;
  }

  private void boundEach(int size, double leastShare) {
    for (int member = 0; member < size && shares[group[member]] >= leastShare; member++) {
      int i = group[member];
      scales[member] = 1 / search.longestNorm(i);
      if (!search.isSettled() && spans.load(group, scales, member, 1)) {
        double longest = norm.ofAll(spans) / scales[member];
        gains[i] = Math.min(gains[i], longest * longest);
        search.raiseBoundByNeeds(constraints.powerBoundW(gains));
      }
    }
  }

  /** The weights give every member the same longest channel. */
  private void boundTogether(int members) {
    int size = Math.min(members, MOST_STACKED / constraints.antennas);
    double sum = 0;
    double squares = 0;
    for (int member = 0; member < size; member++) {
      scales[member] = 1 / Math.sqrt(gains[group[member]]);
      double weight = scales[member] / constraints.normScale[group[member]];
      sum += weight;
      squares += weight * weight;
    }
    if (size > 1 && !search.isSettled() && spans.load(group, scales, 0, size)) {
      double longest = norm.ofAll(spans);
      boolean areDecoders = group[0] < constraints.decoders;
      search.raiseBoundByNeeds((areDecoders ? sum * sum : squares) / (longest * longest));
    }
  }

  /** The worst sector decides, so a sector's bound is not improved below the worst so far. */
  private void boundPair() {
    scales[0] = constraints.normScale[group[0]];
    scales[1] = constraints.normScale[group[1]];
    if (search.isSettled() || !spans.load(group, scales, 0, 2)) {
      return;
    }
    // Shares by what each would cost alone left a smaller gap than shares by the answer's prices.
    double first = scales[0] * search.longestNorm(group[0]);
    double second = scales[1] * search.longestNorm(group[1]);
    double share = second * second / (first * first + second * second);
    double longest = 0;
    for (int sector = 0; sector < SECTORS; sector++) {
      if (search.workMeter.isSpent()) {
        return;
      }
      double phase = 2 * Math.PI * sector / SECTORS;
      double re = (1 - share) * StrictMath.cos(phase);
      double im = (1 - share) * StrictMath.sin(phase);
      longest = Math.max(longest, norm.ofMix(spans, share, re, im, longest));
    }
    double kept = 1 - 2 * share * (1 - share) * (1 - StrictMath.cos(Math.PI / SECTORS));
    search.raiseBoundByNeeds(kept / (longest * longest));
  }
}
