package dev.irsd.files;

import com.fasterxml.jackson.core.JsonToken;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/**
 * Reads a lab's own patterns, one for each mode: hex lines, CSV or JSON. A pattern is either hex
 * digits, highest bit first, or a level for each cell; cells count row by row from the top left.
 */
public final class PatternImport {
  private static final List<String> PATTERN_KEYS = List.of("hex", "pattern");

  private final SurfaceLayout tile;
  private final int phaseBits;
  private final ImmutableDoubleArray.Builder turns = ImmutableDoubleArray.builder();
  private long cellsRead;

  private PatternImport(SurfaceLayout tile, int phaseBits) {
    Limits.checkRange("phase_bits", phaseBits, 1, Codebook.MAX_PHASE_BITS);
    this.tile = tile;
    this.phaseBits = phaseBits;
  }

  public static Codebook read(Path file, SurfaceLayout tile, int phaseBits) {
    PatternImport patterns = new PatternImport(tile, phaseBits);
    String name = file.toString();
    String text = TextFiles.read(file, CodebookFile.MAX_BYTES / 4);
    if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[")) {
      JsonCursor.parse(name, text, patterns::readJson);
    } else {
      patterns.readRows(CsvText.rows(name, text));
    }
    if (patterns.cellsRead == 0 || patterns.cellsRead % tile.cellsPerTile() != 0) {
      throw new InvalidInputException(
          name, patterns.cellsRead == 0 ? "holds no pattern" : "ends in the middle of a pattern");
    }
    return new Codebook(tile, phaseBits, patterns.turns.build().toArray());
  }

  /** The digits alone, of hex that may be spaced or be written as the board's command. */
  public static String hexDigits(String place, String written) {
    String digits = written.strip().replaceFirst("^[!#]?0[xX]", "").replaceAll("[\\s_]", "");
    if (!digits.matches("\\p{XDigit}+")) {
      throw new InvalidInputException(place, "\"" + Spelling.excerpt(written) + "\" is not hex");
    }
    return digits;
  }

  /** Takes text under a pattern's key, and text or numbers in lists, at any depth. */
  private boolean readJson(JsonCursor json) throws IOException {
    Deque<Long> listStarts = new ArrayDeque<>();
    String key = "";
    while (json.advance()) {
      boolean named = PATTERN_KEYS.contains(key);
      key = json.isAt(JsonToken.FIELD_NAME) ? json.key().strip().toLowerCase(Locale.ROOT) : "";
      if (json.isAt(JsonToken.START_ARRAY)) {
        listStarts.push(cellsRead);
      } else if (json.isAt(JsonToken.END_ARRAY)) {
        long cells = cellsRead - listStarts.pop();
        if (cells % tile.cellsPerTile() != 0 && cells != tile.columns()) {
          throw json.fault("has " + cells + " levels, but a tile has " + shape());
        }
      } else if (json.isAt(JsonToken.VALUE_STRING) && (named || json.isInList())) {
        addHex(json.place(), json.text());
      } else if (json.isScalar() && json.isInList()) {
        addLevel(json.place(), json.number());
      } else if (json.isScalar() && named) {
        throw json.fault("must be hex in quotes");
      }
    }
    return true;
  }

  private void readRows(List<CsvText.Row> rows) {
    int hexColumn = -1;
    for (int index = 0; index < rows.size(); index++) {
      CsvText.Row row = rows.get(index);
      List<String> cells =
          row.cells().size() == 1 && row.cells().get(0).matches("\\d(\\s+\\d)+")
              ? List.of(row.cells().get(0).split("\\s+", -1))
              : row.cells();
      int named =
          Iterables.indexOf(cells, cell -> PATTERN_KEYS.contains(cell.toLowerCase(Locale.ROOT)));
      if (named >= 0) {
        hexColumn = named;
      } else if (hexColumn >= 0 || cells.size() == 1) {
        addHex(row.place(), hexColumn < cells.size() ? cells.get(Math.max(0, hexColumn)) : "");
      } else if (cells.size() != tile.cellsPerTile() && cells.size() != tile.columns()) {
        throw new InvalidInputException(
            row.place(),
            "has "
                + cells.size()
                + " values, but a tile has "
                + shape()
                + "; for a column of hex, head it \"hex\"");
      } else if (index > 0
          || cells.stream().anyMatch(cell -> !Double.isNaN(CsvText.number(cell)))) {
        cells.forEach(cell -> addLevel(row.place(), CsvText.number(cell)));
      }
    }
  }

  private void addHex(String place, String written) {
    String digits = hexDigits(place, written);
    int bits = tile.cellsPerTile() * phaseBits;
    if (digits.length() != (bits + 3) / 4 && digits.length() != 2 * ((bits + 7) / 8)) {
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
