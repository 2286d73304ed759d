package dev.irsd.files.internal;

import com.fasterxml.jackson.core.JsonToken;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Reads the files that {@link dev.irsd.files.PatternImport} describes. */
public final class PatternReader {
  /** The lists in which pandas labels a table's values. */
  private static final List<String> LABEL_KEYS = List.of("columns", "index");

  private final SurfaceLayout tile;
  private final int phaseBits;
  private final ImmutableDoubleArray.Builder turns = ImmutableDoubleArray.builder();
  private long cellsRead;
  private boolean digitsAreLevels;

  private PatternReader(SurfaceLayout tile, int phaseBits) {
    Limits.checkRange("phase_bits", phaseBits, 1, Codebook.MAX_PHASE_BITS);
    this.tile = tile;
    this.phaseBits = phaseBits;
  }

  /** The layout holds the user's answers to what a file leaves open. */
  public static Codebook read(Path file, PatternLayout layout) {
    SurfaceLayout tile = layout.tile();
    int phaseBits = layout.phaseBits();
    PatternReader patterns = new PatternReader(tile, phaseBits);
    String name = file.toString();
    String text = TextFiles.read(file, CodebookFile.MAX_BYTES / 4);
    if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[")) {
      patterns.digitsAreLevels =
          layout.digitsAreLevels(name, JsonCursor.parse(name, text, PatternReader::digitStrings));
      JsonCursor.parse(name, text, patterns::readJson);
    } else {
      patterns.readRows(name, layout.valueRows(CsvText.rows(name, text)), layout);
    }
    if (patterns.cellsRead == 0 || patterns.cellsRead % tile.cellsPerTile() != 0) {
      throw new InvalidInputException(
          name, patterns.cellsRead == 0 ? "holds no pattern" : "ends in the middle of a pattern");
    }
    return new Codebook(tile, phaseBits, patterns.turns.build().toArray());
  }

  /** One pattern, as a codebook of one mode. */
  public static Codebook ofHex(String place, String written, SurfaceLayout tile, int phaseBits) {
    PatternReader pattern = new PatternReader(tile, phaseBits);
    pattern.addHex(place, written);
    return new Codebook(tile, phaseBits, pattern.turns.build().toArray());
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
    Deque<Long> listStarts = new ArrayDeque<>();
    for (String key = ""; advance(json, key); key = keyAt(json)) {
      boolean named = PatternLayout.isPatternKey(key);
      if (json.isAt(JsonToken.START_ARRAY)) {
        listStarts.push(cellsRead);
      } else if (json.isAt(JsonToken.END_ARRAY)) {
        long cells = cellsRead - listStarts.pop();
        if (cells % tile.cellsPerTile() != 0 && cells != tile.columns()) {
          throw json.fault("has " + cells + " levels, but a tile has " + shape());
        }
      } else if (json.isAt(JsonToken.VALUE_STRING) && (named || json.isInList())) {
        addDigits(json.place(), json.text());
      } else if (json.isScalar() && json.isInList()) {
        addLevel(json.place(), json.number());
      } else if (json.isScalar() && named) {
        throw json.fault("must be hex in quotes");
      }
    }
    return true;
  }

  private void readRows(String name, PatternLayout.Values values, PatternLayout layout) {
    digitsAreLevels = !values.saysHex() && layout.digitsAreLevels(name, values.rows());
    for (CsvText.Row row : values.rows()) {
      if (row.cells().size() == 1) {
        addDigits(row.place(), row.cells().get(0));
      } else {
        checkWidth(
            row.place(), row.cells().size(), "values", "; for a column of hex, head it \"hex\"");
        row.cells().forEach(cell -> addLevel(row.place(), PatternLayout.level(cell)));
      }
    }
  }

  private void checkWidth(String place, int count, String what, String advice) {
    if (count != tile.cellsPerTile() && count != tile.columns()) {
      throw new InvalidInputException(
          place, "has " + count + " " + what + ", but a tile has " + shape() + advice);
    }
  }

  private void addDigits(String place, String written) {
    if (digitsAreLevels) {
      String digits = PatternLayout.unspaced(written);
      checkWidth(place, digits.length(), "digits", "");
      digits.chars().forEach(digit -> addLevel(place, CsvText.number(Character.toString(digit))));
    } else {
      addHex(place, written);
    }
  }

  private void addHex(String place, String written) {
    String digits = hexDigits(place, written);
    int bits = tile.cellsPerTile() * phaseBits;
    if (!PatternLayout.isHexLength(digits.length(), bits)) {
      throw new InvalidInputException(
          place,
          "has "
              + digits.length()
              + " hex digits, but "
              + shape()
              + " of "
              + phaseBits
              + " bit take "
              + (bits + 3) / 4);
    }
    int level = 0;
    for (int bit = 0; bit < 4 * digits.length(); bit++) {
      level = 2 * level + ((Character.digit(digits.charAt(bit / 4), 16) >> (3 - bit % 4)) & 1);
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
    if (!(level >= 0 && level < (1 << phaseBits) && level == Math.rint(level))) {
      throw new InvalidInputException(
          place,
          "cell "
              + cellsRead % tile.cellsPerTile()
              + " must be a level from 0 to "
              + ((1 << phaseBits) - 1)
              + (Double.isNaN(level) ? "" : ", not " + level));
    }
    if (++cellsRead
        > Math.min(Codebook.MAX_PHASES, (long) Limits.MAX_MODES * tile.cellsPerTile())) {
      throw new InvalidInputException(
          place,
          "is past the limit of "
              + Limits.MAX_MODES
              + " modes or "
              + Codebook.MAX_PHASES
              + " phases");
    }
    turns.add(level / (1 << phaseBits));
  }

  private String shape() {
    return tile.columns() + " x " + tile.rows() + " cells";
  }
}
