package dev.irsd.cli.internal.bench;

import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.ConfigFile;
import dev.irsd.files.internal.PatternLayout;
import dev.irsd.instrument.internal.readings.LogAnswers;
import dev.irsd.instrument.internal.readings.PowerLog;
import dev.irsd.instrument.internal.readings.PowerUnit;
import dev.irsd.instrument.internal.readings.SurfaceShape;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin for a log's surface, and for what its columns leave open. */
final class LogFlags {
  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "Take the surface and its cells' states from this config.")
  private @Nullable Path config;

  @Option(names = "--columns", paramLabel = "N", description = "Cells across. Default: 16.")
  private @Nullable Integer columns;

  @Option(names = "--rows", paramLabel = "N", description = "Cells down. Default: 16.")
  private @Nullable Integer rows;

  @Option(names = "--phase-bits", paramLabel = "N", description = "1 (the default) to 3.")
  private @Nullable Integer phaseBits;

  @Option(
      names = "--power",
      split = ",",
      paramLabel = "COLUMN",
      description = "The powers' column, by name or by number from 1. Give one for each receiver.")
  private List<String> powerColumns = new ArrayList<>();

  @Option(names = "--unit", paramLabel = "UNIT", description = "dbm, dbw, w, mw, uw or nw.")
  private @Nullable PowerUnit unit;

  @Option(
      names = "--pattern-column",
      paramLabel = "COLUMN",
      description = "The patterns' column, or that of their first cell.")
  private @Nullable String patternColumn;

  @Option(
      names = "--digits",
      paramLabel = "KIND",
      description = "Whether a run of digits is hex, levels with a digit for each cell, or bits.")
  private PatternLayout.@Nullable Digits digits;

  private CellStates states = CellStates.IDEAL;

  PowerLog read(Path file, Consumer<String> notes) {
    if (config != null) {
      takeSurfaceOf(config);
    }
    SurfaceShape shape = shapeOr(new SurfaceShape(OpenSourceRisMap.SIDE, OpenSourceRisMap.SIDE, 1));
    Limits.checkCount("--columns", shape.columns(), SurfaceLayout.MAX_CELLS_A_SIDE);
    Limits.checkCount("--rows", shape.rows(), SurfaceLayout.MAX_CELLS_A_SIDE);
    Limits.checkCount("cells", shape.cells(), Limits.MAX_TILES);
    Limits.checkRange(
        config == null ? "--phase-bits" : config + ": phase_bits",
        shape.phaseBits(),
        1,
        Codebook.MAX_PHASE_BITS);
    PowerLog log =
        PowerLog.read(
            file, new LogAnswers(shape, patternColumn, digits, powerColumns, unit, notes));
    SurfaceShape given = shapeOr(log.shape());
    if (!given.equals(log.shape())) {
      throw new InvalidInputException(
          file.toString(), "was made on " + log.shape().describe() + ", not " + given.describe());
    }
    return log;
  }

  /** One cell of the log that was read, with a mode for each level. */
  Codebook cell(SurfaceShape shape) {
    return new Codebook(
        new SurfaceLayout(1, 1, 1, 1, SurfaceLayout.PAPER.cellSize(), states),
        shape.phaseBits(),
        IntStream.range(0, shape.levels())
            .mapToDouble(at -> at / (double) shape.levels())
            .toArray());
  }

  private void takeSurfaceOf(Path file) {
    if (columns != null || rows != null || phaseBits != null) {
      throw new InvalidInputException(
          "--config", "give either this, or --columns, --rows and --phase-bits");
    }
    Codebook codebook = ConfigFile.read(file).codebook();
    columns = codebook.layout().columns();
    rows = codebook.layout().rows();
    phaseBits = codebook.phaseBits();
    states = codebook.layout().states();
  }

  private SurfaceShape shapeOr(SurfaceShape usual) {
    return new SurfaceShape(
        Objects.requireNonNullElse(columns, usual.columns()),
        Objects.requireNonNullElse(rows, usual.rows()),
        Objects.requireNonNullElse(phaseBits, usual.phaseBits()));
  }
}
