package dev.irsd.cli.internal.client;

import dev.irsd.cli.internal.CellText;
import dev.irsd.cli.internal.PatternAnswers;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.CodebookTable;
import dev.irsd.files.internal.PatternReader;
import dev.irsd.model.InvalidInputException;
import dev.irsd.v1.DaemonStatus;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin that gives a mode for every cell at once. */
final class PatternFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--pattern",
      paramLabel = "HEX",
      description = "Every cell's level, row by row from the top left, highest bit first.")
  private @Nullable String hex;

  @Option(
      names = "--pattern-file",
      paramLabel = "FILE",
      description = "The same from a file, in any form that irsd codebook import reads.")
  private @Nullable Path file;

  @Mixin private PatternAnswers answers = new PatternAnswers();

  boolean isGiven() {
    return hex != null || file != null;
  }

  List<Integer> modesFor(DaemonStatus status) {
    if (hex != null && file != null) {
      throw new InvalidInputException("--pattern", "give either this or --pattern-file");
    }
    if (!CellText.setsEveryCell(status)) {
      throw new InvalidInputException(
          hex != null ? "--pattern" : "--pattern-file",
          "needs a daemon with every_cell = true under [surface], but this one has "
              + status.getTiles()
              + " tiles of "
              + status.getModesPerTile()
              + " modes");
    }
    SurfaceLayout whole = new SurfaceLayout(status.getColumns(), status.getRows(), 1, 1, 0.5);
    int phaseBits = Integer.numberOfTrailingZeros(status.getModesPerTile());
    Codebook patterns =
        file == null
            ? PatternReader.ofHex("--pattern", Objects.requireNonNull(hex), whole, phaseBits)
            : answers.read(file, whole, phaseBits, spec.commandLine().getErr());
    if (patterns.modes() > 1) {
      throw new InvalidInputException(
          String.valueOf(file), "holds " + patterns.modes() + " patterns, and must hold one");
    }
    CodebookTable levels = new CodebookTable(patterns);
    return IntStream.range(0, status.getTiles()).mapToObj(cell -> levels.level(0, cell)).toList();
  }
}
