package dev.irsd.codebook;

import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies a codebook to the cells' channels: a tile's channel in a mode is the sum over its cells
 * of {@code channel * state}, where an ideal cell's state is {@code exp(j phase)}. Immutable.
 *
 * <p>Rows of cells that differ only by a common phase are summed once, and so are whole modes that
 * differ only by one. For the paper's codebook that is a tenth of the plain sum's work. Real states
 * are not turned copies of each other, so for them only equal rows and modes are shared.
 */
public final class ModeSums {
  /** Phases this close count as equal. It is far below what complex64 resolves. */
  private static final double STEPS_A_TURN = 0x1p40;

  private final SurfaceLayout layout;
  private final Stage rows = new Stage();
  private final Stage shapes = new Stage();
  private final Stage modes = new Stage();
  private final Selection everyMode;
  private final @Nullable SingleCellModes singleCells;

  /** One input, turned by a phase. */
  private record Term(int input, long phaseSteps) {}

  /** Some modes, and the partial sums that they are made of. */
  private static final class Selection {
    final int[] modes;
    final BitSet shapes;
    final BitSet rows;

    Selection(ModeSums sums, int[] kept) {
      modes = kept;
      shapes = sums.modes.inputsOf(IntStream.of(kept));
      rows = sums.shapes.inputsOf(shapes.stream());
    }
  }

  /** A list of sums over turned inputs. */
  private static final class Stage {
    private final List<int[]> inputs = new ArrayList<>();
    private final List<double[]> phasors = new ArrayList<>();

    int add(List<Term> terms, CellStates states) {
      double[] turned = new double[2 * terms.size()];
      for (int i = 0; i < terms.size(); i++) {
        double turns = terms.get(i).phaseSteps() / STEPS_A_TURN;
        if (states.isIdeal()) {
          turned[2 * i] = StrictMath.cos(2 * Math.PI * turns);
          turned[2 * i + 1] = StrictMath.sin(2 * Math.PI * turns);
        } else {
          turned[2 * i] = states.re(states.levelOf(turns));
          turned[2 * i + 1] = states.im(states.levelOf(turns));
        }
      }
      phasors.add(turned);
      inputs.add(terms.stream().mapToInt(Term::input).toArray());
      return inputs.size() - 1;
    }

    int size() {
      return inputs.size();
    }

    /** Each value is a row of real parts and a row of imaginary parts, which the JIT vectorises. */
    void sum(int index, double[][] values, double[] re, double[] im) {
      int[] terms = inputs.get(index);
      double[] turned = phasors.get(index);
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int i = 0; i < terms.length; i++) {
        add(turned[2 * i], -turned[2 * i + 1], values[2 * terms[i]], values[2 * terms[i] + 1], re);
        add(turned[2 * i + 1], turned[2 * i], values[2 * terms[i]], values[2 * terms[i] + 1], im);
      }
    }

    BitSet inputsOf(IntStream wanted) {
      BitSet used = new BitSet();
      wanted.forEach(index -> IntStream.of(inputs.get(index)).forEach(used::set));
      return used;
    }

    /** The sums that are not wanted are left out of the result. */
    double[][] sumAll(BitSet wanted, double[][] values, int length) {
      double[][] sums = new double[2 * size()][];
      for (int index = wanted.nextSetBit(0); index >= 0; index = wanted.nextSetBit(index + 1)) {
        sums[2 * index] = new double[length];
        sums[2 * index + 1] = new double[length];
        sum(index, values, sums[2 * index], sums[2 * index + 1]);
      }
      return sums;
    }

    private static void add(double a, double b, double[] x, double[] y, double[] sum) {
      for (int n = 0; n < sum.length; n++) {
        sum[n] += a * x[n] + b * y[n];
      }
    }
  }

  public ModeSums(Codebook codebook) {
    layout = codebook.layout();
    singleCells = layout.cellsPerTile() == 1 ? new SingleCellModes(codebook) : null;
    int columns = layout.columnsPerTile();
    Map<List<Term>, Integer> knownRows = new HashMap<>();
    Map<List<Term>, Integer> knownShapes = new HashMap<>();
    for (int mode = 0; mode < codebook.modes(); mode++) {
      double modeTurns = commonTurns(codebook, mode, 0);
      List<Term> shape = new ArrayList<>();
      for (int first = 0; first < layout.cellsPerTile(); first += columns) {
        double rowTurns = commonTurns(codebook, mode, first);
        List<Term> row = new ArrayList<>();
        for (int cell = first; cell < first + columns; cell++) {
          row.add(term(cell, codebook.phaseTurns(mode, cell) - rowTurns));
        }
        shape.add(
            term(
                knownRows.computeIfAbsent(row, terms -> rows.add(terms, layout.states())),
                rowTurns - modeTurns));
      }
      int known = knownShapes.computeIfAbsent(shape, terms -> shapes.add(terms, CellStates.IDEAL));
      modes.add(List.of(term(known, modeTurns)), CellStates.IDEAL);
    }
    everyMode = new Selection(this, IntStream.range(0, codebook.modes()).toArray());
  }

  public SurfaceLayout layout() {
    return layout;
  }

  public Channels apply(CellChannels cells) {
    return apply(cells, everyMode);
  }

  /** The channels of the given modes alone, numbered in the order given. */
  public Channels apply(CellChannels cells, int[] keptModes) {
    return apply(cells, new Selection(this, keptModes));
  }

  private Channels apply(CellChannels cells, Selection kept) {
    if (cells.cells() != layout.columns() * layout.rows()) {
      throw new InvalidInputException(
          "cells",
          "there are "
              + cells.cells()
              + ", but the surface has "
              + layout.columns() * layout.rows());
    }
    Limits.checkShape(cells.receivers(), layout.tiles(), kept.modes.length, cells.antennas());
    int pairs = cells.receivers() * layout.tiles();
    double[] reflected = new double[2 * pairs * kept.modes.length * cells.antennas()];
    if (singleCells != null) {
      singleCells.apply(cells, kept.modes, reflected);
    } else {
      // In batches, so that the partial sums stay within a few megabytes.
      int partialSums = kept.rows.cardinality() + kept.shapes.cardinality() + layout.cellsPerTile();
      int batch = Math.max(1, (1 << 18) / (cells.antennas() * partialSums));
      for (int first = 0; first < pairs; first += batch) {
        applyTo(cells, kept, first, Math.min(pairs, first + batch), reflected);
      }
    }
    return new Channels(
        cells.receivers(),
        layout.tiles(),
        kept.modes.length,
        cells.antennas(),
        cells.direct(),
        reflected);
  }

  /** A pair is a receiver and a tile. */
  private void applyTo(
      CellChannels cells, Selection kept, int firstPair, int endPair, double[] reflected) {
    int antennas = cells.antennas();
    double[] re = new double[(endPair - firstPair) * antennas];
    double[] im = new double[re.length];
    double[][] rowSums = rows.sumAll(kept.rows, byCell(cells, firstPair, endPair), re.length);
    double[][] shapeSums = shapes.sumAll(kept.shapes, rowSums, re.length);
    for (int mode = 0; mode < kept.modes.length; mode++) {
      modes.sum(kept.modes[mode], shapeSums, re, im);
      for (int pair = firstPair, from = 0; pair < endPair; pair++) {
        int to = 2 * antennas * (pair * kept.modes.length + mode);
        for (int n = 0; n < antennas; n++, from++) {
          reflected[to + 2 * n] = re[from];
          reflected[to + 2 * n + 1] = im[from];
        }
      }
    }
  }

  private double[][] byCell(CellChannels cells, int firstPair, int endPair) {
    int antennas = cells.antennas();
    double[] cascaded = cells.cascaded();
    double[][] values = new double[2 * layout.cellsPerTile()][(endPair - firstPair) * antennas];
    for (int cell = 0; cell < layout.cellsPerTile(); cell++) {
      for (int pair = firstPair, to = 0; pair < endPair; pair++) {
        int from =
            cells.offset(pair / layout.tiles(), layout.surfaceCell(pair % layout.tiles(), cell));
        for (int n = 0; n < antennas; n++, to++) {
          values[2 * cell][to] = cascaded[from + 2 * n];
          values[2 * cell + 1][to] = cascaded[from + 2 * n + 1];
        }
      }
    }
    return values;
  }

  /** The phase that can be taken out of a sum which begins at this cell. */
  private static double commonTurns(Codebook codebook, int mode, int firstCell) {
    return codebook.layout().states().isIdeal() ? codebook.phaseTurns(mode, firstCell) : 0;
  }

  private static Term term(int input, double turns) {
    return new Term(input, Math.floorMod(Math.round(turns * STEPS_A_TURN), (long) STEPS_A_TURN));
  }
}
