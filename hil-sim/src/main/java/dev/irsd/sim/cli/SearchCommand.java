package dev.irsd.sim.cli;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.files.JsonLines;
import dev.irsd.files.ProblemFile;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.probing.PowerSearch;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.sim.radio.ProbedRadio;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Preselection;
import dev.irsd.v1.PowerSearchPlan;
import dev.irsd.v1.PowerSearchResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "search",
    description =
        "Have the real daemon search by received power alone, and compare that with trying every state.",
    sortOptions = false)
final class SearchCommand implements Callable<Integer> {
  private static final double MOST_CHOICES = 2e6;
  private static final Setting TWO_RECEIVERS = Setting.PAPER.withCounts(1, 2, 0);

  @Spec private CommandSpec spec;

  @Option(
      names = "--csi",
      paramLabel = "FILE",
      description =
          "Search each problem of a file, with equal weights on its antennas. Default: draws with one antenna and two receivers.")
  private @Nullable Path csiFile;

  @Option(names = "--draws", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int draws = 200;

  @Option(
      names = "--modes",
      paramLabel = "S",
      description = "A draw's candidates, by Criterion 1. Default: ${DEFAULT-VALUE}.")
  private int modes = 8;

  @Option(
      names = "--readings",
      paramLabel = "N",
      description = "The most for one search. Default: three for each tile and mode.")
  private int readings;

  @Option(
      names = "--reading-noise-db",
      paramLabel = "X",
      description = "Each reading's standard deviation. Default: 0.")
  private double noiseDb;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Mixin private BoardFlags boards;

  private final Samples lossesDb = new Samples();
  private final Samples taken = new Samples();
  private int bestFound;

  @Override
  public Integer call() throws IOException {
    Limits.checkCount("--draws", draws, 100_000);
    Limits.checkCount("--modes", modes, Limits.MAX_MODES);
    Limits.checkRange("--readings", readings, 0, PowerSearch.MOST_READINGS);
    Limits.checkRange("--reading-noise-db", noiseDb, 0, 20);
    FileFrames file = csiFile == null ? null : new FileFrames(ProblemFile.read(csiFile));
    DaemonConfig config = boards.config(file, SlotConfig.DEFAULT.withWarmUp(false));
    double choices =
        Math.pow(
            Math.min(config.codebook().modes(), file == null ? modes : Limits.MAX_MODES),
            config.surface().layout().tiles());
    if (choices > MOST_CHOICES) {
      throw new InvalidInputException(
          file == null ? "--modes" : "--csi",
          String.format(
              Locale.ROOT,
              "gives %,.0f states to compare with, above the limit of %,.0f",
              choices,
              MOST_CHOICES));
    }
    Draws source = new Draws(TWO_RECEIVERS, config.codebook());
    Random random = new Random(seed);
    int count = file == null ? draws : file.size();
    try (Rig rig = Rig.start(config, Rig.Options.DEFAULT);
        DaemonClient client = rig.connect();
        Progress progress = new Progress("searches", count)) {
      for (int i = 0; i < count; i++) {
        Problem truth =
            file == null
                ? source.full((seed << 20) + i)
                : Objects.requireNonNull(file.next(i).truth());
        Preselection rule =
            file == null
                ? Preselection.bySize(Preselection.Criterion.STRONGEST, modes)
                : Preselection.NONE;
        search(
            new ProbedRadio(client, rig.latches()::now),
            truth.channels(),
            Ints.asList(rule.keptModes(truth)),
            random);
        progress.step();
      }
    }
    print(spec.commandLine().getOut());
    return Programs.SUCCESS;
  }

  private void search(ProbedRadio radio, Channels channels, List<Integer> candidates, Random random)
      throws IOException {
    PowerSearchResult result =
        radio.search(
            PowerSearchPlan.newBuilder()
                .addAllTargetsDb(Collections.nCopies(channels.receivers(), 0.0))
                .addAllModes(candidates)
                .setReadings(readings),
            state ->
                levelsDb(channels, state).stream()
                    .map(levelDb -> levelDb + noiseDb * random.nextGaussian())
                    .toList());
    double bestDb =
        Lists.cartesianProduct(Collections.nCopies(channels.tiles(), candidates)).stream()
            .mapToDouble(state -> Collections.min(levelsDb(channels, Modes.of(state))))
            .max()
            .orElseThrow();
    double foundDb = Collections.min(levelsDb(channels, radio.latched().get()));
    bestFound += foundDb >= bestDb ? 1 : 0;
    lossesDb.add(foundDb >= bestDb ? 0 : bestDb - foundDb);
    taken.add(result.getReadings());
  }

  private static List<Double> levelsDb(Channels channels, Modes state) {
    ComplexVector beam =
        ComplexVector.of(
            IntStream.range(0, 2 * channels.antennas()).mapToDouble(n -> 1 - n % 2).toArray());
    return IntStream.range(0, channels.receivers())
        .mapToObj(i -> Decibels.wattsToDbm(channels.endToEnd(i, state).receivedPowerW(beam)))
        .toList();
  }

  private void print(PrintWriter out) {
    if (json) {
      out.println(
          JsonLines.object(
              fields -> {
                fields.writeNumberField("searches", taken.count());
                fields.writeNumberField("best_found", bestFound);
                JsonLines.writeFinite(fields, "mean_readings", taken.mean());
                JsonLines.writeFinite(fields, "mean_loss_db", lossesDb.mean());
              }));
      return;
    }
    TextTable table =
        new TextTable(
            TextTable.right("searches"),
            TextTable.right("best state found"),
            TextTable.right("mean readings"),
            TextTable.right("dB below the best"));
    table.add(
        "" + taken.count(),
        "" + bestFound,
        TextTable.decimal(taken.mean(), 1),
        lossesDb.meanWithInterval());
    table.print(out);
  }
}
