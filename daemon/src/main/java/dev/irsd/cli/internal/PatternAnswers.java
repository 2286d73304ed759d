package dev.irsd.cli.internal;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.PatternLayout;
import dev.irsd.files.internal.PatternReader;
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
      description = "Whether a run of digits is hex, or levels with a digit for each cell.")
  private PatternLayout.@Nullable Digits digits;

  /** A mode for each pattern of the file. Tells the user how the file was understood. */
  public Codebook read(Path file, SurfaceLayout tile, int phaseBits, PrintWriter err) {
    List<String> notes = new ArrayList<>();
    Codebook codebook =
        PatternReader.read(file, new PatternLayout(tile, phaseBits, hasHeader, digits, notes::add));
    notes.forEach(note -> err.println("irsd: " + note));
    return codebook;
  }
}
