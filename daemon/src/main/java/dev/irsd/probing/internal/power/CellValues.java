package dev.irsd.probing.internal.power;

import dev.irsd.codebook.CellState;
import dev.irsd.codebook.Codebook;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The states of a tile whose channel in each is one unknown times a known complex value. That holds
 * for a single cell, for cells that switch together, and for any two modes. The values have a mean
 * of 0 and a mean square of 1: what all states share counts as part of the direct path.
 */
public final class CellValues {
  /** Of more phases than this, an even choice loses under 0.1 dB, and keeps the log small. */
  private static final int MOST_STATES = 16;

  private static final double ROUNDING = 1e-9;

  private final List<Integer> modes;
  final double[] re;
  final double[] im;

  private CellValues(List<Integer> modes, double[] re, double[] im) {
    this.modes = List.copyOf(modes);
    double meanRe = Arrays.stream(re).sum() / re.length;
    double meanIm = Arrays.stream(im).sum() / re.length;
    double squares = 0;
    for (int state = 0; state < re.length; state++) {
      squares += power(re[state] - meanRe, im[state] - meanIm);
    }
    double size = Math.sqrt(squares / re.length);
    this.re = Arrays.stream(re).map(part -> (part - meanRe) / size).toArray();
    this.im = Arrays.stream(im).map(part -> (part - meanIm) / size).toArray();
  }

  /** Empty unless there are two modes, since only those need no codebook. */
  public static Optional<CellValues> of(List<Integer> modes) {
    return modes.size() == 2
        ? Optional.of(new CellValues(modes, new double[] {1, -1}, new double[2]))
        : Optional.empty();
  }

  /** Empty if these modes differ by more than a factor, as the beams of a tile do. */
  public static Optional<CellValues> of(Codebook codebook, List<Integer> modes) {
    if (modes.size() <= 2) {
      return of(modes);
    }
    double[] re = new double[modes.size()];
    double[] im = new double[modes.size()];
    for (int i = 0; i < re.length; i++) {
      CellState first = codebook.state(modes.get(i), 0);
      for (int cell = 1; cell < codebook.layout().cellsPerTile(); cell++) {
        if (!codebook.state(modes.get(i), cell).equals(first)) {
          return Optional.empty();
        }
      }
      re[i] = first.amplitude() * StrictMath.cos(Math.toRadians(first.phaseDeg()));
      im[i] = first.amplitude() * StrictMath.sin(Math.toRadians(first.phaseDeg()));
    }
    List<Integer> kept = farthestApart(re, im);
    return kept.size() < 2
        ? Optional.empty()
        : Optional.of(
            new CellValues(
                kept.stream().map(modes::get).toList(),
                kept.stream().mapToDouble(i -> re[i]).toArray(),
                kept.stream().mapToDouble(i -> im[i]).toArray()));
  }

  /** The codebook's mode for each state. */
  public List<Integer> modes() {
    return modes;
  }

  int count() {
    return re.length;
  }

  Modes modesOf(int[] states) {
    return Modes.of(Arrays.stream(states).map(modes::get).toArray());
  }

  int[] statesOf(Modes pattern) {
    int[] states = pattern.toArray();
    for (int cell = 0; cell < states.length; cell++) {
      states[cell] = modes.indexOf(states[cell]);
      if (states[cell] < 0) {
        throw new InvalidInputException(
            "tile " + cell, "has mode " + pattern.get(cell) + ", which is none of " + modes);
      }
    }
    return states;
  }

  static double power(double re, double im) {
    return re * re + im * im;
  }

  private static List<Integer> farthestApart(double[] re, double[] im) {
    double[] gaps = new double[re.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    List<Integer> kept = new ArrayList<>();
    int next = 0;
    while (kept.size() < MOST_STATES && gaps[next] > ROUNDING * ROUNDING) {
      int last = next;
      kept.add(last);
      Arrays.setAll(gaps, i -> Math.min(gaps[i], power(re[i] - re[last], im[i] - im[last])));
      for (int i = 0; i < gaps.length; i++) {
        next = gaps[i] > gaps[next] ? i : next;
      }
    }
    Collections.sort(kept);
    return kept;
  }
}
