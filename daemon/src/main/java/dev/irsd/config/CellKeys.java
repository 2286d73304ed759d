package dev.irsd.config;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.InvalidInputException;
import java.util.List;

/** The keys of [surface] that describe one cell. */
final class CellKeys {
  private static final String SIDE = "cell_side_wavelengths";
  private static final List<String> PHYSICAL =
      List.of("frequency_ghz", "cell_width_mm", "cell_height_mm");

  private CellKeys() {}

  static CellSize readSize(TomlSection table) {
    if (PHYSICAL.stream().noneMatch(table::has)) {
      return table
          .number(SIDE)
          .<CellSize>map(CellSize.Square::new)
          .orElse(SurfaceLayout.PAPER.cellSize());
    }
    String all = "frequency_ghz, cell_width_mm and cell_height_mm";
    if (table.has(SIDE)) {
      throw table.fault(SIDE, "give either this, or " + all);
    }
    double[] values =
        PHYSICAL.stream()
            .mapToDouble(
                key ->
                    table
                        .number(key)
                        .orElseThrow(() -> table.fault(key, "is missing: " + all + " go together")))
            .toArray();
    return new CellSize.Physical(values[0], values[1], values[2]);
  }

  static CellStates readStates(TomlSection table) {
    return table.has("states")
        ? CellStates.of(table.eachAs("states", "state").stream().map(CellKeys::readState).toList())
        : CellStates.IDEAL;
  }

  static void write(SurfaceLayout layout, TomlWriter out) {
    if (layout.cellSize() instanceof CellSize.Physical size) {
      out.number("frequency_ghz", size.frequencyGhz())
          .number("cell_width_mm", size.widthMm())
          .number("cell_height_mm", size.heightMm());
    } else {
      out.number(SIDE, layout.cellSideWavelengths());
    }
    if (!layout.states().isIdeal()) {
      out.numberRows(
          "states",
          layout.states().levels().stream()
              .map(state -> List.of(state.gainDb(), state.phaseDeg()))
              .toList());
    }
  }

  private static CellState readState(TomlSection item) {
    List<Double> pair =
        item.eachAs("state", "part").stream()
            .map(part -> part.number("part").orElseThrow())
            .toList();
    if (pair.size() != 2) {
      throw item.fault("state", "must be two numbers, [gain_db, phase_deg], not " + pair.size());
    }
    try {
      return new CellState(pair.get(0), pair.get(1));
    } catch (InvalidInputException fault) {
      throw item.fault("state", fault.place() + " " + fault.reason());
    }
  }
}
