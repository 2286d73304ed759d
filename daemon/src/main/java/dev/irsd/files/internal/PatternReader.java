package dev.irsd.files.internal;

import com.fasterxml.jackson.core.JsonToken;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.PatternLayout.Digits;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.patterns.CellNumber;
import dev.irsd.files.internal.patterns.PatternArrays;
import dev.irsd.files.internal.patterns.PatternChoices;
import dev.irsd.files.internal.patterns.PatternLines;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads the files that {@link dev.irsd.files.PatternImport} describes. */
public final class PatternReader {
  /** The lists in which pandas labels a table's values. */
  private static final List<String> LABEL_KEYS = List.of("columns", "index");

  private final SurfaceLayout tile;
  private final int phaseBits;
  private final PatternLines lines;
  private Digits digits = Digits.HEX;
  private boolean hasDigits;

  private PatternReader(SurfaceLayout tile, int phaseBits, PatternLines lines) {
    this.tile = tile;
    this.phaseBits = phaseBits;
    this.lines = lines;
  }

  /** The layout holds the user's answers to what a file leaves open. */
  public static Codebook read(Path file, PatternLayout layout) {
    Limits.checkRange("phase_bits", layout.phaseBits(), 1, Codebook.MAX_PHASE_BITS);
    return read(file, layout, PatternChoices.NONE);
  }

  /** The same with further answers. Phases are those of the tile's states, if it has any. */
  public static Codebook read(Path file, PatternLayout given, PatternChoices choices) {
    SurfaceLayout tile = given.tile();
    int phaseBits = given.phaseBits();
    Limits.checkRange("phase_bits", phaseBits, 0, Codebook.MAX_PHASE_BITS);
    if (PatternArrays.reads(file)) {
      return new PatternArrays(file, tile, choices, given.notes()).read(phaseBits);
    }
    if (choices.variable() != null) {
      throw new InvalidInputException(
          "--variable", "names an array, but " + file + " is not .mat, .npy, .npz or HDF5");
    }
    PatternLayout layout =
        new PatternLayout(
            choices.asListed(tile), phaseBits, given.hasHeader(), given.digits(), given.notes());
    PatternReader patterns = new PatternReader(layout.tile(), phaseBits, new PatternLines(tile));
    String name = file.toString();
    String text = TextFiles.read(file, CodebookFile.MAX_BYTES / 4);
    if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[")) {
      patterns.digits =
          layout.kindOfDigits(name, JsonCursor.parse(name, text, PatternReader::digitStrings));
      JsonCursor.parse(name, text, patterns::readJson);
    } else {
      patterns.readRows(name, layout.valueRows(CsvText.rows(name, text)), layout);
    }
    double[] turns = patterns.turns(name, choices, layout.notes());
    return new Codebook(tile, phaseBits, choices.rowByRow(turns, tile));
  }

  /** One pattern, as a codebook of one mode. */
  public static Codebook ofHex(String place, String written, SurfaceLayout tile, int phaseBits) {
    Limits.checkRange("phase_bits", phaseBits, 1, Codebook.MAX_PHASE_BITS);
    PatternReader pattern = new PatternReader(tile, phaseBits, new PatternLines(tile));
    pattern.addDigits(place, written);
    return new Codebook(tile, phaseBits, pattern.turns(place, PatternChoices.NONE, note -> {}));
  }

  /** The digits alone, of hex that may be spaced or be written as the board's command. */
  public static String hexDigits(String place, String written) {
    String digits = written.strip().replaceFirst("^[!#]?0[xX]", "").replaceAll("[\\s_]", "");
    if (!digits.matches("\\p{XDigit}+")) {
      throw new InvalidInputException(place, "\"" + Spelling.excerpt(written) + "\" is not hex");
    }
    return digits;
  }

  /** The text that {@link #readJson} will take, or nothing if a key says that it is hex. */
  private static List<CsvText.Row> digitStrings(JsonCursor json) throws IOException {
    List<CsvText.Row> strings = new ArrayList<>();
    boolean saysHex = false;
    for (String key = ""; advance(json, key); key = keyAt(json)) {
      saysHex |= key.equals("hex");
      if (json.isAt(JsonToken.VALUE_STRING) && (key.equals("pattern") || json.isInList())) {
        strings.add(new CsvText.Row("", List.of(json.text())));
      }
    }
    return saysHex ? List.of() : strings;
  }

  /** Steps over a list of labels. */
  private static boolean advance(JsonCursor json, String key) throws IOException {
    boolean hasMore = json.advance();
    if (hasMore && LABEL_KEYS.contains(key) && json.isAt(JsonToken.START_ARRAY)) {
      for (int depth = 1; depth > 0 && json.advance(); ) {
        depth += json.isAt(JsonToken.START_ARRAY) ? 1 : json.isAt(JsonToken.END_ARRAY) ? -1 : 0;
      }
      return json.advance();
    }
    return hasMore;
  }

  private static String keyAt(JsonCursor json) throws IOException {
    return json.isAt(JsonToken.FIELD_NAME) ? json.key().strip().toLowerCase(Locale.ROOT) : "";
  }

  /** Takes text under a pattern's key, and text or numbers in lists, at any depth. */
  private boolean readJson(JsonCursor json) throws IOException {
    Deque<Integer> listStarts = new ArrayDeque<>();
    for (String key = ""; advance(json, key); key = keyAt(json)) {
      boolean named = PatternLayout.isPatternKey(key);
      if (json.isAt(JsonToken.START_ARRAY)) {
        lines.endLine(json.place());
        listStarts.push(lines.count());
      } else if (json.isAt(JsonToken.END_ARRAY)) {
        int cells = lines.count() - listStarts.pop();
        if (cells % tile.cellsPerTile() != 0 && cells != tile.columns()) {
          lines.refuseUnlessColumns(
              json.fault("has " + cells + " levels, but a tile has " + shape()));
        }
        if (listStarts.size() > 1) {
          lines.ruleOutColumns();
        }
        lines.endLine(json.place());
      } else if (json.isAt(JsonToken.VALUE_STRING) && (named || json.isInList())) {
        addDigits(json.place(), json.text());
      } else if (json.isScalar() && json.isInList()) {
        addLevel(json.line(), json.number());
      } else if (json.isScalar() && named) {
        throw json.fault("must be hex in quotes");
      }
    }
    return true;
  }

  private void readRows(String name, PatternLayout.Values values, PatternLayout layout) {
    boolean isOneColumn = !values.saysHex() && layout.isOneColumn(values.rows());
    if (!values.saysHex() && !isOneColumn) {
      digits = layout.kindOfDigits(name, values.rows());
    }
    if (layout.isSetOutAsGrids(values.rows())
        || values.rows().stream().allMatch(row -> row.cells().get(0).isEmpty())) {
      lines.ruleOutColumns();
    }
    for (CsvText.Row row : values.rows()) {
      if (row.cells().size() == 1 && !isOneColumn) {
        addDigits(row.place(), row.cells().get(0));
      } else {
        checkWidth(
            row.place(),
            row.cells().size(),
            "values",
            "; for a pattern in each column, give "
                + tile.cellsPerTile()
                + " equal lines, and for a column of hex, head it \"hex\"");
        row.cells().forEach(cell -> lines.add(row.place(), CellNumber.parse(cell)));
        lines.endLine(row.place());
      }
    }
  }

  /** Runs of digits give levels, so they have no other units. */
  private double[] turns(String name, PatternChoices choices, Consumer<String> notes) {
    if (!hasDigits) {
      return lines.turns(name, phaseBits, choices, notes);
    }
    if (choices.units() != null && choices.units() != PatternChoices.Units.LEVELS) {
      throw new InvalidInputException(
          name, "holds runs of digits, which are hex, bits or levels; leave out --units");
    }
    return lines.turns(
        name,
        phaseBits,
        new PatternChoices(
            PatternChoices.Units.LEVELS, choices.patternsIn(), choices.cellOrder(), null),
        notes);
  }

  private void checkWidth(String place, int count, String what, String advice) {
    if (count != tile.cellsPerTile() && count != tile.columns()) {
      lines.refuseUnlessColumns(
          new InvalidInputException(
              place, "has " + count + " " + what + ", but a tile has " + shape() + advice));
    }
  }

  private void addDigits(String place, String written) {
    if (phaseBits == Codebook.CONTINUOUS) {
      throw new InvalidInputException(
          place, "is not a row of phases; hex and bits need --phase-bits of 1 to 3");
    }
    hasDigits = true;
    String run = PatternLayout.withoutBinaryMark(PatternLayout.unspaced(written));
    if (digits == Digits.HEX) {
      lines.ruleOutColumns();
      addHex(place, written);
    } else if (digits == Digits.BITS && phaseBits > 1) {
      addBits(place, run);
    } else {
      checkWidth(place, run.length(), "digits", "");
      run.chars().forEach(digit -> addLevel(place, CsvText.number(Character.toString(digit))));
    }
    lines.endLine(place);
  }

  private void addBits(String place, String run) {
    if (!run.matches("[01]+") || run.length() % phaseBits != 0) {
      throw new InvalidInputException(
          place, "\"" + Spelling.excerpt(run) + "\" is not " + phaseBits + " bits for each cell");
    }
    checkWidth(place, run.length() / phaseBits, "cells of " + phaseBits + " bits", "");
    for (int at = 0; at < run.length(); at += phaseBits) {
      addLevel(place, Integer.parseInt(run, at, at + phaseBits, 2));
    }
  }

  private void addHex(String place, String written) {
    String hex = hexDigits(place, written);
    int bits = tile.cellsPerTile() * phaseBits;
    if (!PatternLayout.isHexLength(hex.length(), bits)) {
      throw new InvalidInputException(
          place,
          "has "
              + hex.length()
              + " hex digits, but "
              + shape()
              + " of "
              + phaseBits
              + " bit take "
              + (bits + 3) / 4);
    }
    int level = 0;
    for (int bit = 0; bit < 4 * hex.length(); bit++) {
      level = 2 * level + ((Character.digit(hex.charAt(bit / 4), 16) >> (3 - bit % 4)) & 1);
      if (bit < bits && bit % phaseBits == phaseBits - 1) {
        addLevel(place, level);
        level = 0;
      }
    }
    if (level != 0) {
      throw new InvalidInputException(
          place, "has set bits after its last cell; padding goes at the end, as zeros");
    }
  }

  private void addLevel(String place, double level) {
    lines.add(place, CellNumber.real(level));
  }

  private String shape() {
    return tile.columns() + " x " + tile.rows() + " cells";
  }
}
