package dev.irsd.files;

import com.fasterxml.jackson.core.JsonToken;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.json.JsonFields;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A codebook as JSON: a tile's shape, and each mode's phases row by row. */
public final class CodebookFile {
  public static final int VERSION = 1;
  public static final int MAX_BYTES = 128 << 20;

  private int columns;
  private int rows;
  private int phaseBits = -1;
  private @Nullable String fingerprint;
  private final List<Phases> modes = new ArrayList<>();
  private long values;

  /** One mode's numbers: levels, or turns if the phases are continuous. */
  private record Phases(String place, ImmutableDoubleArray values) {}

  private CodebookFile() {}

  /** The codebook's layout is that of a surface with a single tile. */
  public static Codebook read(Path file) {
    return parse(file.toString(), TextFiles.read(file, MAX_BYTES));
  }

  public static Codebook parse(String name, String text) {
    return JsonCursor.parse(name, text, json -> new CodebookFile().read(name, json));
  }

  /** One mode a line. It reads back to the same bits. */
  public static String render(Codebook codebook) {
    SurfaceLayout layout = codebook.layout();
    StringJoiner lines = new StringJoiner(",\n", "", "\n");
    for (int mode = 0; mode < codebook.modes(); mode++) {
      StringJoiner line = new StringJoiner(",", "    [", "]");
      for (int cell = 0; cell < layout.cellsPerTile(); cell++) {
        double turns = codebook.phaseTurns(mode, cell);
        line.add(
            codebook.phaseBits() == Codebook.CONTINUOUS
                ? Double.toString(turns)
                : Integer.toString((int) (turns * (1 << codebook.phaseBits()))));
      }
      lines.add(line.toString());
    }
    return String.format(
        Locale.ROOT,
        """
        {
          "version": %d,
          "columns": %d,
          "rows": %d,
          "phase_bits": %d,
          "fingerprint": "%s",
          "modes": [
        %s  ]
        }
        """,
        VERSION,
        layout.columnsPerTile(),
        layout.rowsPerTile(),
        codebook.phaseBits(),
        codebook.fingerprintHex(),
        lines);
  }

  private Codebook read(String name, JsonCursor json) throws IOException {
    if (!json.advance()) {
      throw new InvalidInputException(name, "holds no codebook");
    }
    JsonFields fields =
        new JsonFields(
            json,
            "a codebook, as an object",
            List.of("version", "columns", "rows", "phase_bits", "fingerprint", "modes"));
    while (fields.next()) {
      switch (fields.key()) {
        case "version" -> FormatVersion.check(json.place(), json.wholeNumber(), VERSION);
        case "columns" -> columns = json.wholeNumber();
        case "rows" -> rows = json.wholeNumber();
        case "phase_bits" -> phaseBits = json.wholeNumber();
        case "fingerprint" -> fingerprint = json.text().strip();
        default -> readModes(json);
      }
    }
    fields.require("columns", "rows", "phase_bits", "modes");
    if (json.advance()) {
      throw json.fault("holds more after the codebook");
    }
    SurfaceLayout tile =
        fields.build(
            () ->
                new SurfaceLayout(columns, rows, 1, 1, SurfaceLayout.PAPER.cellSideWavelengths()));
    double[] turns = turns(tile.cellsPerTile());
    Codebook codebook = fields.build(() -> new Codebook(tile, phaseBits, turns));
    if (fingerprint != null && !fingerprint.equalsIgnoreCase(codebook.fingerprintHex())) {
      throw new InvalidInputException(
          name + ": fingerprint",
          "the phases give "
              + codebook.fingerprintHex()
              + "; if you changed them on purpose, delete this field");
    }
    return codebook;
  }

  private void readModes(JsonCursor json) throws IOException {
    json.expect(JsonToken.START_ARRAY, "a list of modes");
    while (json.nextItem()) {
      json.expect(JsonToken.START_ARRAY, "a list of phases");
      String place = json.place();
      ImmutableDoubleArray.Builder phases = ImmutableDoubleArray.builder();
      while (json.nextItem()) {
        phases.add(json.number());
        Limits.checkCount(place + ": phases", ++values, Codebook.MAX_PHASES);
      }
      modes.add(new Phases(place, phases.build()));
      Limits.checkCount(place + ": modes", modes.size(), Limits.MAX_MODES);
    }
  }

  private double[] turns(int cells) {
    for (Phases mode : modes) {
      if (mode.values().length() != cells) {
        throw new InvalidInputException(
            mode.place(),
            "has " + mode.values().length() + " phases, but a tile has " + cells + " cells");
      }
    }
    return modes.stream()
        .flatMapToDouble(mode -> mode.values().stream())
        .map(value -> Math.scalb(value, -phaseBits))
        .toArray();
  }
}
