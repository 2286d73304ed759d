package dev.irsd.cli.internal.bench;

import dev.irsd.cli.internal.PatternAnswers;
import dev.irsd.codebook.Codebook;
import dev.irsd.files.CodebookFile;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.probing.PowerSearch;
import dev.irsd.probing.internal.power.Targets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code irsd sweep}. */
@Command(
    name = "sweep",
    description = {
      "Read every mode of the daemon's codebook, or every pattern of a file.",
      BenchCommand.WITHOUT_DAEMON
    })
public final class SweepCommand extends BenchCommand {
  @Option(
      names = "--patterns",
      paramLabel = "FILE",
      description = "Patterns of the whole surface, in any form that irsd codebook import reads.")
  private @Nullable Path patternFile;

  @Mixin private PatternAnswers answers = new PatternAnswers();

  @Option(
      names = "--codebook",
      paramLabel = "FILE",
      description = "A codebook file, whose modes are repeated across the surface.")
  private @Nullable Path codebookFile;

  @Option(
      names = "--each-tile",
      description =
          "Sweep one tile at a time, and keep its best mode. Default: all tiles take each mode together.")
  private boolean sweepsEachTile;

  @Option(names = "--set", description = "Leave the surface in the best pattern.")
  private boolean sets;

  @Mixin private TargetFlags targetFlags;

  private Targets targets = new Targets(List.of(0.0), List.of());
  private List<Modes> states = List.of();

  public SweepCommand() {
    this(new Surroundings() {});
  }

  SweepCommand(Surroundings surroundings) {
    super(surroundings);
  }

  @Override
  void check(Meter meter) {
    if ((patternFile == null ? 0 : 1) + (codebookFile == null ? 0 : 1) + (sweepsEachTile ? 1 : 0)
        > 1) {
      throw new InvalidInputException(
          "--patterns", "give at most one of this, --codebook and --each-tile");
    }
    targetFlags.match(meter.receivers());
  }

  @Override
  String plan(SurfaceCells surface) {
    Path file = patternFile == null ? codebookFile : patternFile;
    if (file != null) {
      states = statesOf(file, surface);
      return "patterns=" + states.size();
    }
    int tiles = surface.layout().tiles();
    if (sweepsEachTile) {
      Limits.checkCount("tiles x modes", (long) tiles * surface.modes(), PowerSearch.MOST_READINGS);
      return "each-tile " + targetFlags.describe();
    }
    if (surface.setsEveryCell() && tiles > 1) {
      throw new InvalidInputException(
          "sweep",
          "every cell is a tile here, so there is no codebook of patterns; give --patterns, --codebook or --each-tile, or use irsd search");
    }
    states =
        IntStream.range(0, surface.modes())
            .mapToObj(mode -> Modes.of(Collections.nCopies(tiles, mode)))
            .toList();
    return "modes=" + states.size();
  }

  @Override
  boolean isNulled(int receiver) {
    return targetFlags.isNulled(receiver);
  }

  @Override
  boolean setsBest() {
    return sets;
  }

  @Override
  Finding run(Session session, Path log, List<List<Reading>> start)
      throws IOException, InterruptedException {
    targets = targetFlags.targets(start);
    int planned =
        sweepsEachTile
            ? session.surface().layout().tiles() * session.surface().modes()
            : states.size();
    if (sweepsEachTile) {
      sweepEachTile(session, planned);
    } else {
      session.sweep(LogRow.Kind.STEP, states, 0, planned);
    }
    List<StepReader.Taken> taken = session.reader().taken(LogRow.Kind.STEP);
    boolean isStopped = taken.size() < planned;
    // A tile's choice builds on those before it, so the last whole round holds the answer.
    int rounds = sweepsEachTile ? taken.size() / session.surface().modes() : 0;
    int from = Math.max(0, rounds - 1) * session.surface().modes();
    return bestStep(taken, from)
        .or(() -> bestStep(taken, 0))
        .map(step -> new Finding(taken.get(step).state(), isStopped, Map.of("best_step", step), ""))
        .orElse(Finding.none(isStopped, "no pattern was read"));
  }

  /**
   * Starts from mode 0 and not from the surface's state, so that a resumed run takes the same way.
   */
  private void sweepEachTile(Session session, int planned)
      throws IOException, InterruptedException {
    int modes = session.surface().modes();
    int[] kept = new int[session.surface().layout().tiles()];
    for (int tile = 0; tile < kept.length && !session.stopAsked().getAsBoolean(); tile++) {
      List<Modes> round = new ArrayList<>();
      for (int mode = 0; mode < modes; mode++) {
        kept[tile] = mode;
        round.add(Modes.of(kept.clone()));
      }
      int first = tile * modes;
      session.sweep(LogRow.Kind.STEP, round, first, planned);
      kept[tile] = bestStep(session.reader().taken(LogRow.Kind.STEP), first).orElse(first) - first;
    }
  }

  private Optional<Integer> bestStep(List<StepReader.Taken> taken, int from) {
    return IntStream.range(from, taken.size())
        .boxed()
        .filter(step -> !taken.get(step).readings().isEmpty())
        .max(Comparator.comparingDouble(step -> worstMarginDb(taken.get(step).readings())));
  }

  private double worstMarginDb(List<Reading> readings) {
    return IntStream.range(0, readings.size())
        .mapToDouble(i -> targets.marginDb(i, readings.get(i).levelDb()))
        .min()
        .orElseThrow();
  }

  private List<Modes> statesOf(Path file, SurfaceCells surface) {
    if (!surface.hasLevels()) {
      throw new InvalidInputException(
          file.toString(),
          "needs cells with levels; for cells of any phase, make it the config's codebook");
    }
    Codebook patterns =
        patternFile == null
            ? CodebookFile.read(file)
            : answers.read(
                file,
                surface.layout().withTiles(1, 1),
                surface.phaseBits(),
                spec.commandLine().getErr());
    return SweptPatterns.statesOf(file.toString(), patterns, surface);
  }
}
