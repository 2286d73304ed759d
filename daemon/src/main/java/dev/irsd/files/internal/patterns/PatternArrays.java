package dev.irsd.files.internal.patterns;

import static dev.irsd.files.internal.patterns.PatternChoices.word;

import com.google.common.base.Joiner;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.NumericArrays;
import dev.irsd.files.internal.NumericArrays.Entry;
import dev.irsd.files.internal.patterns.PatternChoices.CellOrder;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads patterns from an array of a .mat, .npy, .npz or HDF5 file. */
public final class PatternArrays {
  private static final int MOST_LISTED = 30;
  private static final String OCTAVE_MARK = "# Created by Octave";
  private static final PatternChoices BY_COLUMNS =
      new PatternChoices(null, null, CellOrder.COLUMNS, null);

  private final Path file;
  private final SurfaceLayout tile;
  private final PatternChoices choices;
  private final Consumer<String> notes;
  private final boolean isMatlab;

  public PatternArrays(
      Path file, SurfaceLayout tile, PatternChoices choices, Consumer<String> notes) {
    this.file = file;
    this.tile = tile;
    this.choices = choices;
    this.notes = notes;
    String head = head(file);
    this.isMatlab = head.startsWith("MATLAB") || head.contains(OCTAVE_MARK);
  }

  /** A plain table is text whatever its name: MATLAB's save -ascii may call one .mat. */
  public static boolean reads(Path file) {
    if (!Files.isRegularFile(file) || !NumericArrays.reader().reads(file)) {
      return false;
    }
    String head = head(file);
    return head.contains("\0") || head.startsWith("MATLAB") || head.startsWith(OCTAVE_MARK);
  }

  public Codebook read(int phaseBits) {
    NumericArrays arrays = NumericArrays.reader();
    String variable = choices.variable();
    NumericArrays.Values array =
        arrays.load(
            file, variable != null ? variable : onlyCodebook(arrays.list(file)), "--variable NAME");
    Entry entry = array.entry();
    String place = file + ": " + shown(entry);
    List<ArrayReading> readings = readings(place, entry.shape());
    int cells = tile.cellsPerTile();
    PatternLines.checkCount(place, array.real().length, cells);
    CellValues values =
        new CellValues(
            array.real().length,
            at -> array.real()[at],
            at -> array.imaginary()[at],
            entry.isComplex());
    double[] turns =
        new PhaseUnits(values, cells, phaseBits, tile.states(), choices.units())
            .turns(place, (at, reason) -> fault(entry, at, reason), notes);
    ArrayReading reading = readings.get(0);
    double[] listed = reading.sorted(turns, cells);
    if (readings.stream().anyMatch(other -> !Arrays.equals(other.sorted(turns, cells), listed))) {
      throw new InvalidInputException(
          place,
          "can hold "
              + readings.stream().map(ArrayReading::describe).collect(Collectors.joining(" or "))
              + "; which is it? Give "
              + flags(readings));
    }
    notes.accept(
        shown(entry)
            + " was taken to hold "
            + (listed.length == cells ? "one pattern" : reading.describe())
            + cellOrder(place, reading, listed));
    return new Codebook(tile, phaseBits, choices.rowByRow(listed, tile));
  }

  private String onlyCodebook(List<Entry> entries) {
    List<Entry> fitting =
        entries.stream()
            .filter(entry -> fits(entry.shape(), choices) || fits(entry.shape(), BY_COLUMNS))
            .toList();
    if (entries.size() == 1 || fitting.size() == 1) {
      return (fitting.isEmpty() ? entries : fitting).get(0).name();
    }
    if (entries.isEmpty()) {
      throw new InvalidInputException(
          file.toString(), "holds no numeric array; save strings of bits or of hex as a text file");
    }
    List<String> names =
        (fitting.isEmpty() ? entries : fitting)
            .stream().limit(MOST_LISTED).map(PatternArrays::shown).toList();
    throw new InvalidInputException(
        file.toString(),
        fitting.isEmpty()
            ? "none of the arrays " + names + " fits " + tileSize()
            : "any of the arrays "
                + names
                + " can be the patterns; which is it? Give --variable NAME");
  }

  private List<ArrayReading> readings(String place, List<Integer> shape) {
    List<ArrayReading> fitting = ArrayReading.fitting(shape, choices.asListed(tile));
    if (fitting.isEmpty()) {
      throw new InvalidInputException(
          place,
          "does not fit "
              + tileSize()
              + (fits(shape, BY_COLUMNS)
                  ? "; if each row of a grid is a column of cells, give --cell-order columns"
                  : ""));
    }
    List<ArrayReading> chosen =
        fitting.stream()
            .filter(
                each -> choices.patternsIn() == null || each.patternsIn() == choices.patternsIn())
            .toList();
    if (chosen.isEmpty()) {
      throw new InvalidInputException(place, "fits the tile only with " + flags(fitting));
    }
    return chosen;
  }

  /** MATLAB's reshape and (:) go down the columns, so its users' cells often do too. */
  private String cellOrder(String place, ArrayReading reading, double[] listed) {
    if (choices.cellOrder() != null || Arrays.equals(listed, BY_COLUMNS.rowByRow(listed, tile))) {
      return "";
    }
    if (isMatlab && reading.isGrid() && tile.rows() == tile.columns()) {
      throw new InvalidInputException(
          place,
          "has square grids, and MATLAB's reshape turns a list of rows into columns; is each row"
              + " of a grid a row or a column of cells? Give --cell-order rows or --cell-order"
              + " columns");
    }
    return reading.isGrid()
        ? ""
        : ", with the cells row by row; if they go column by column"
            + (isMatlab ? ", as in A(:)," : ",")
            + " give --cell-order columns";
  }

  /** Names the value as the program that wrote the file would index it. */
  private InvalidInputException fault(Entry entry, int at, String reason) {
    Deque<Integer> indices = new ArrayDeque<>();
    int rest = at;
    for (int axis = entry.shape().size() - 1; axis >= 0; axis--) {
      indices.push(rest % entry.shape().get(axis) + (isMatlab ? 1 : 0));
      rest /= entry.shape().get(axis);
    }
    String index = Joiner.on(',').join(indices);
    return new InvalidInputException(
        file
            + ": "
            + Spelling.excerpt(entry.name())
            + (isMatlab ? "(" + index + ")" : "[" + index + "]"),
        reason);
  }

  private boolean fits(List<Integer> shape, PatternChoices order) {
    return !ArrayReading.fitting(shape, order.asListed(tile)).isEmpty();
  }

  private String tileSize() {
    return "patterns of " + tile.columns() + " columns and " + tile.rows() + " rows of cells";
  }

  private static String flags(List<ArrayReading> readings) {
    return readings.stream()
        .map(reading -> "--patterns-in " + word(reading.patternsIn()))
        .collect(Collectors.joining(" or "));
  }

  private static String shown(Entry entry) {
    return Spelling.excerpt(entry.name()) + " (" + Joiner.on(" x ").join(entry.shape()) + ")";
  }

  private static String head(Path file) {
    try (InputStream in = TextFiles.open(file)) {
      return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
    } catch (IOException fault) {
      throw new InvalidInputException(
          file.toString(), "cannot be read: " + TextFiles.describe(fault));
    }
  }
}
