package dev.irsd.cli.internal;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.PatternLayout;
import dev.irsd.files.internal.PatternReader;
import dev.irsd.files.internal.patterns.PatternChoices;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin for what a file of patterns may leave open. */
public final class PatternAnswers {
  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the first line of a CSV file names its columns.")
  private @Nullable Boolean hasHeader;

  @Option(
      names = "--digits",
      paramLabel = "KIND",
      description = "Whether a run of digits is hex, levels with a digit for each cell, or bits.")
  private PatternLayout.@Nullable Digits digits;

  @Option(
      names = "--units",
      paramLabel = "KIND",
      description =
          "What a pattern's numbers are: levels, signs, radians, degrees, turns or phasors.")
  private PatternChoices.@Nullable Units units;

  @Option(
      names = "--patterns-in",
      paramLabel = "PART",
      description =
          "Where the patterns are: in rows, in columns, in grids along the first axis, or in pages along the last.")
  private PatternChoices.@Nullable PatternsIn patternsIn;

  @Option(
      names = "--cell-order",
      paramLabel = "ORDER",
      description = "Whether the file lists a pattern's cells by rows or by columns.")
  private PatternChoices.@Nullable CellOrder cellOrder;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "Which array of a .mat, .npz or HDF5 file holds the patterns.")
  private @Nullable String variable;

  /** A mode for each pattern of the file. Tells the user how the file was understood. */
  public Codebook read(Path file, SurfaceLayout tile, int phaseBits, PrintWriter err) {
    List<String> notes = new ArrayList<>();
    Codebook codebook =
        PatternReader.read(
            file,
            new PatternLayout(tile, phaseBits, hasHeader, digits, notes::add),
            new PatternChoices(units, patternsIn, cellOrder, variable));
    notes.forEach(note -> err.println("irsd: " + note));
    return codebook;
  }
}
