package dev.irsd.sim.cli;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.files.JsonLines;
import dev.irsd.files.internal.problem.StoredProblems;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.internal.LinkSweep;
import dev.irsd.probing.PowerSearch;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.sim.radio.ProbedRadio;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Preselection;
import dev.irsd.v1.ModelVerdict;
import dev.irsd.v1.PowerSearchPlan;
import dev.irsd.v1.PowerSearchResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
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
        "Have the real daemon search by received power alone, and compare that with the best state.",
    sortOptions = false)
final class SearchCommand implements Callable<Integer> {
  private static final double MOST_CHOICES = 2e6;
  private static final double NULL_DB = 60;

  @Spec private CommandSpec spec;

  @Option(
      names = "--csi",
      paramLabel = "FILE",
      description =
          "Search each problem of a file, with equal weights on its antennas. Default: draws with one antenna and two receivers, or one if the surface has too many states to try.")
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
      description =
          "The most for one search. Default: three for each tile and mode, or eight for each of many cells.")
  private int readings;

  @Option(
      names = "--reading-noise-db",
      paramLabel = "X",
      description = "Each reading's standard deviation. Default: 0.")
  private double noiseDb;

  @Option(
      names = "--null",
      description = "Of two receivers, serve the first and keep the second 60 dB below its best.")
  private boolean nulls;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Mixin private BoardFlags boards;

  private final Samples lossesDb = new Samples();
  private final Samples taken = new Samples();
  private final Samples depthsDb = new Samples();
  private int bestFound;
  private int misfits;

  @Override
  public Integer call() throws IOException {
    Limits.checkCount("--draws", draws, 100_000);
    Limits.checkCount("--modes", modes, Limits.MAX_MODES);
    Limits.checkRange("--readings", readings, 0, PowerSearch.MOST_READINGS);
    Limits.checkRange("--reading-noise-db", noiseDb, 0, 20);
    if (csiFile == null) {
      return searchAll(null);
    }
    try (StoredProblems problems = StoredProblems.read(csiFile, named -> named)) {
      return searchAll(new FileFrames(problems));
    }
  }

  private int searchAll(@Nullable FileFrames file) throws IOException {
    DaemonConfig config = boards.config(file, SlotConfig.DEFAULT.withWarmUp(false));
    double choices =
        Math.pow(
            Math.min(config.codebook().modes(), file == null ? modes : Limits.MAX_MODES),
            config.surface().layout().tiles());
    int receivers =
        file != null
            ? Objects.requireNonNull(file.next(0).truth()).channels().receivers()
            : choices > MOST_CHOICES && !nulls ? 1 : 2;
    if (nulls && receivers != 2) {
      throw new InvalidInputException("--null", "needs two receivers, not " + receivers);
    }
    if (choices > MOST_CHOICES && receivers > 1 && !nulls) {
      throw new InvalidInputException(
          "--csi",
          String.format(
              Locale.ROOT,
              "gives %.3g states to compare with, above the limit of %,.0f for several receivers",
              choices,
              MOST_CHOICES));
    }
    Draws source =
        new Draws(Setting.PAPER.withCounts(1, file == null ? receivers : 1, 0), config.codebook());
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
    PowerSearchPlan.Builder plan =
        PowerSearchPlan.newBuilder().addAllModes(candidates).setReadings(readings);
    if (nulls) {
      plan.addTargetsDb(peakDb(channels, 0, candidates)).addAtMost(false);
      plan.addTargetsDb(peakDb(channels, 1, candidates) - NULL_DB).addAtMost(true);
    } else {
      plan.addAllTargetsDb(Collections.nCopies(channels.receivers(), 0.0));
    }
    PowerSearchResult result =
        radio.search(
            plan,
            state ->
                levelsDb(channels, state).stream()
                    .map(levelDb -> levelDb + noiseDb * random.nextGaussian())
                    .toList());
    boolean servesOne = nulls || channels.receivers() == 1;
    double bestDb =
        servesOne
            ? peakDb(channels, 0, candidates)
            : Lists.cartesianProduct(Collections.nCopies(channels.tiles(), candidates)).stream()
                .mapToDouble(state -> Collections.min(levelsDb(channels, Modes.of(state))))
                .max()
                .orElseThrow();
    List<Double> reachedDb = levelsDb(channels, radio.latched().get());
    double foundDb = servesOne ? reachedDb.get(0) : Collections.min(reachedDb);
    if (nulls) {
      depthsDb.add(plan.getTargetsDb(1) + NULL_DB - reachedDb.get(1));
    }
    misfits +=
        result.getModelCheck().getVerdict() == ModelVerdict.MODEL_VERDICT_DOES_NOT_FIT ? 1 : 0;
    bestFound += foundDb >= bestDb ? 1 : 0;
    lossesDb.add(foundDb >= bestDb ? 0 : bestDb - foundDb);
    taken.add(result.getReadings());
  }

  /** The most that one receiver can get. */
  private static double peakDb(Channels channels, int receiver, List<Integer> candidates) {
    double[] reflected = channels.reflected();
    double[] terms = new double[2 * channels.tiles() * candidates.size()];
    double[] direct = new double[2];
    for (int part = 0; part < 2 * channels.antennas(); part++) {
      direct[part % 2] += channels.direct()[channels.directOffset(receiver) + part];
      for (int term = 0; term < terms.length / 2; term++) {
        int mode = candidates.get(term % candidates.size());
        terms[2 * term + part % 2] +=
            reflected[channels.reflectedOffset(receiver, term / candidates.size(), mode) + part];
      }
    }
    int[] best = LinkSweep.bestStates(direct[0], direct[1], terms, candidates.size());
    return levelsDb(channels, Modes.of(Arrays.stream(best).map(candidates::get).toArray()))
        .get(receiver);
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
                fields.writeNumberField("model_misfits", misfits);
                if (nulls) {
                  JsonLines.writeFinite(fields, "mean_null_below_best_db", depthsDb.mean());
                }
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
    if (nulls) {
      out.println(
          "The null lay " + depthsDb.meanWithInterval() + " dB below that receiver's best.");
    }
    if (misfits > 0) {
      out.println("In " + misfits + " of the searches, the readings did not fit the model.");
    }
  }
}
