package dev.irsd.files.internal.patterns;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.patterns.PatternChoices.PatternsIn;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the numbers of a text file line by line, and then sorts them into patterns. */
public final class PatternLines {
  private final SurfaceLayout tile;
  private final int cells;
  private final ImmutableDoubleArray.Builder re = ImmutableDoubleArray.builder();
  private final ImmutableDoubleArray.Builder im = ImmutableDoubleArray.builder();
  private final List<Line> lines = new ArrayList<>();
  private int count;
  private int lineStart;
  private boolean isComplex;
  private boolean mayBeColumns = true;
  private @Nullable InvalidInputException wrongWidth;

  private record Line(String place, int start, int width) {}

  public PatternLines(SurfaceLayout tile) {
    this.tile = tile;
    this.cells = tile.cellsPerTile();
  }

  static void checkCount(String place, double values, int cells) {
    if (values > Math.min(Codebook.MAX_PHASES, (long) Limits.MAX_MODES * cells)) {
      throw new InvalidInputException(
          place,
          "is past the limit of "
              + Limits.MAX_MODES
              + " modes or "
              + Codebook.MAX_PHASES
              + " phases");
    }
  }

  public int count() {
    return count;
  }

  public void add(String place, CellNumber value) {
    checkCount(place, ++count, cells);
    re.add(value.re());
    im.add(value.im());
    isComplex |= value.isComplex();
  }

  public void endLine(String place) {
    if (count > lineStart) {
      lines.add(new Line(place, lineStart, count - lineStart));
      lineStart = count;
    }
    if (wrongWidth != null && lines.size() > cells) {
      throw wrongWidth;
    }
  }

  /** The fault stands unless the file turns out to have a pattern in each column. */
  public void refuseUnlessColumns(InvalidInputException fault) {
    if (wrongWidth == null) {
      wrongWidth = fault;
    }
  }

  /** For a file whose form shows where a pattern ends, as hex does. */
  public void ruleOutColumns() {
    mayBeColumns = false;
  }

  /** The patterns, whose cells are in the file's order. */
  public double[] turns(
      String name, int phaseBits, PatternChoices choices, Consumer<String> notes) {
    if (count == 0) {
      throw new InvalidInputException(name, "holds no pattern");
    }
    boolean fitsColumns =
        lines.size() == cells && lines.stream().allMatch(line -> line.width() * cells == count);
    boolean inColumns = mustBeColumns(name, choices.patternsIn(), fitsColumns);
    CellValues values = new CellValues(count, re.build()::get, im.build()::get, isComplex);
    PhaseUnits units = new PhaseUnits(values, cells, phaseBits, tile.states(), choices.units());
    double[] turns = units.turns(name, (at, reason) -> fault(at, reason, inColumns), notes);
    if (count % cells != 0) {
      throw new InvalidInputException(name, "ends in the middle of a pattern");
    }
    if (inColumns) {
      notes.accept("each column was taken as a pattern");
      return ArrayReading.byColumns(turns, cells);
    }
    if (choices.patternsIn() == null
        && fitsColumns
        && mayBeColumns
        && !Arrays.equals(turns, ArrayReading.byColumns(turns, cells))) {
      String inOrder = lines.get(0).width() == cells ? "rows" : "grids";
      // Lines of levels have always been read in order, and scripts count on that.
      if (!units.areLevels()) {
        throw new InvalidInputException(
            name,
            "has a line for each cell, so its patterns can be its columns too; which are they?"
                + " Give --patterns-in "
                + inOrder
                + " or --patterns-in columns");
      }
      notes.accept(
          "the patterns were taken as "
              + inOrder
              + ", but the file also has a line for each cell; if each column is a pattern,"
              + " give --patterns-in columns");
    }
    return turns;
  }

  private boolean mustBeColumns(String name, @Nullable PatternsIn given, boolean fitsColumns) {
    if (given == PatternsIn.PAGES) {
      throw new InvalidInputException(
          name, "is text, which has no pages; give --patterns-in rows, columns or grids");
    }
    if (given == PatternsIn.COLUMNS && !fitsColumns) {
      throw new InvalidInputException(
          name,
          "has "
              + lines.size()
              + " lines of values, but --patterns-in columns needs "
              + cells
              + " of equal length, one for each cell");
    }
    if (wrongWidth != null && given != PatternsIn.COLUMNS) {
      if (given != null || !fitsColumns || !mayBeColumns) {
        throw wrongWidth;
      }
      return true;
    }
    return given == PatternsIn.COLUMNS;
  }

  private InvalidInputException fault(int at, String reason, boolean inColumns) {
    Line line =
        lines.stream().filter(each -> at < each.start() + each.width()).findFirst().orElseThrow();
    return new InvalidInputException(
        line.place(),
        "cell "
            + (inColumns ? at / line.width() + " of pattern " + at % line.width() : at % cells)
            + " "
            + reason);
  }
}
