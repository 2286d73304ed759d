package dev.irsd.cli.internal.offline;

import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.PatternAnswers;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.ConfigFile;
import dev.irsd.control.CodebookTable;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.ModePicture;
import dev.irsd.files.ModeTableHeader;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code irsd codebook}. */
@Command(name = "codebook", description = "Make, import, export and draw codebooks.")
public final class CodebookCommands {
  @Spec private CommandSpec spec;

  /** An existing codebook. */
  static final class Source {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A codebook file.")
    private @Nullable Path file;

    @Option(
        names = {"-c", "--config"},
        paramLabel = "FILE",
        description = "Take the codebook of this config instead.")
    private @Nullable Path config;

    Codebook read(@Nullable Path output) {
      TextFiles.refuseOverwriting(file != null ? file : config, output);
      if (file != null && config == null) {
        return CodebookFile.read(file);
      } else if (file == null && config != null) {
        return ConfigFile.read(config).codebook();
      }
      throw new InvalidInputException("codebook", "give either a codebook file or --config");
    }
  }

  /** The size of one tile. */
  static final class Tile {
    @Option(
        names = "--columns",
        paramLabel = "N",
        description = "Cells across a tile. Default: 16.")
    private int columns = OpenSourceRisMap.SIDE;

    @Option(names = "--rows", paramLabel = "N", description = "Cells down a tile. Default: 16.")
    private int rows = OpenSourceRisMap.SIDE;

    @Option(
        names = "--phase-bits",
        paramLabel = "N",
        description = "1 (the default) to 3, or 0 for continuous.")
    private int phaseBits = 1;

    SurfaceLayout layout() {
      return new SurfaceLayout(columns, rows, 1, 1, SurfaceLayout.PAPER.cellSideWavelengths());
    }
  }

  /** Where text goes. */
  static final class Output {
    @Option(
        names = {"-o", "--out"},
        paramLabel = "FILE",
        description = "Default: standard output.")
    private @Nullable Path file;
  }

  @Command(
      name = "generate",
      description = "Write the paper's kind of codebook: slopes times offsets.")
  void generate(
      @Mixin Tile tile,
      @Option(
              names = "--steps-x",
              paramLabel = "N",
              defaultValue = "11",
              description = "Slopes across. Default: 11.")
          int stepsX,
      @Option(
              names = "--steps-y",
              paramLabel = "N",
              defaultValue = "11",
              description = "Slopes down. Default: 11.")
          int stepsY,
      @Option(
              names = "--wavefront-phases",
              paramLabel = "N",
              defaultValue = "2",
              description = "Offsets. Default: 2.")
          int offsets,
      @Mixin CellFlags.States states,
      @Mixin Output output)
      throws IOException {
    CellStates cellStates = states.read();
    Codebook codebook =
        Programs.namingFlags(
            () ->
                new CodebookDesign(stepsX, stepsY, offsets, tile.phaseBits)
                    .generate(tile.layout().withCells(SurfaceLayout.PAPER.cellSize(), cellStates)));
    write(codebook, CodebookFile.render(codebook), output);
  }

  @Command(
      name = "import",
      description = "Make a codebook of a lab's patterns: text, .mat, .npy, .npz or HDF5.")
  void importPatterns(
      @Parameters(paramLabel = "FILE", description = "One pattern for each mode.") Path file,
      @Mixin Tile tile,
      @Mixin PatternAnswers answers,
      @Mixin CellFlags.States states,
      @Mixin Output output)
      throws IOException {
    TextFiles.refuseOverwriting(file, output.file);
    Limits.checkRange("--phase-bits", tile.phaseBits, 0, Codebook.MAX_PHASE_BITS);
    CellStates cellStates = states.read();
    SurfaceLayout layout =
        Programs.namingFlags(
            () -> {
              cellStates.checkFits(tile.phaseBits);
              return tile.layout().withCells(SurfaceLayout.PAPER.cellSize(), cellStates);
            });
    Codebook codebook = answers.read(file, layout, tile.phaseBits, spec.commandLine().getErr());
    write(codebook, CodebookFile.render(codebook), output);
  }

  @Command(name = "save", description = "Write a config's codebook as a codebook file.")
  void save(@Mixin Source source, @Mixin Output output) throws IOException {
    Codebook codebook = source.read(output.file);
    write(codebook, CodebookFile.render(codebook), output);
  }

  @Command(name = "export", description = "Write the mode table as a C header, for the firmware.")
  void export(@Mixin Source source, @Mixin Output output) throws IOException {
    Codebook codebook = source.read(output.file);
    write(codebook, ModeTableHeader.render(new CodebookTable(codebook)), output);
  }

  @Command(name = "draw", description = "Draw a mode's phases and beam pattern as a PNG.")
  void draw(
      @Mixin Source source,
      @Option(names = "--mode", paramLabel = "N", required = true, description = "From 0.")
          int mode,
      @Option(
              names = {"-o", "--out"},
              paramLabel = "FILE",
              required = true,
              description = "The picture.")
          Path out,
      @Mixin CellFlags.Size size,
      @Mixin CellFlags.States states)
      throws IOException {
    Codebook stored = source.read(out);
    SurfaceLayout layout = stored.layout();
    CellStates given = states.read();
    SurfaceLayout drawn =
        layout.withCells(
            size.read().orElse(layout.cellSize()), given.isIdeal() ? layout.states() : given);
    Codebook codebook = Programs.namingFlags(() -> stored.on(drawn));
    Limits.checkRange("--mode", mode, 0, codebook.modes() - 1);
    System.setProperty("java.awt.headless", "true");
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(ModePicture.draw(codebook, mode), "png", png);
    TextFiles.write(out, png.toByteArray());
  }

  private void write(Codebook codebook, String text, Output output) throws IOException {
    if (output.file == null) {
      spec.commandLine().getOut().append(text).flush();
    } else {
      TextFiles.write(output.file, text.getBytes(StandardCharsets.UTF_8));
    }
    spec.commandLine()
        .getErr()
        .printf(
            "%d modes for tiles of %d x %d cells, fingerprint %s%n",
            codebook.modes(),
            codebook.layout().columnsPerTile(),
            codebook.layout().rowsPerTile(),
            codebook.fingerprintHex());
  }
}
