package dev.irsd.cli.internal.bench;

import dev.irsd.cli.internal.RequirementFlags;
import dev.irsd.codec.internal.SampleBytes;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.TextFiles;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.probing.Sounding;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.v1.ChannelEstimate;
import dev.irsd.v1.SoundResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code irsd sound}. */
@Command(
    name = "sound",
    defaultValueProvider = SoundCommand.OneDecoder.class,
    description = {
      "Estimate the channels from complex readings, and write them as a problem file.",
      "The first receiver decodes unless --information says otherwise, and --csi-error-variance adds to the estimate's own.",
      BenchCommand.WITHOUT_DAEMON
    })
public final class SoundCommand extends BenchCommand {
  private static final long SOLVE_NS = 10_000_000_000L;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "The problem file. Default: the log's name, ending in .json.")
  private @Nullable Path problemFile;

  @Option(names = "--set", description = "Leave the surface at the problem's optimum.")
  private boolean sets;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description =
          "How often to go through the schedule. Default: 0, for as often as the noise calls for.")
  private int repeats;

  @Option(
      names = "--ignore-opposites",
      description =
          "Measure every mode by itself, for cells that are not ideal and have no table of states.")
  private boolean ignoresOpposites;

  @Mixin private RequirementFlags requirements;

  public SoundCommand() {
    this(new Surroundings() {});
  }

  SoundCommand(Surroundings surroundings) {
    super(surroundings);
  }

  @Override
  void check(Meter meter) {
    if (!meter.hasPhase()) {
      throw new InvalidInputException(
          "--instrument",
          "sounding needs a phase in every reading; give the instrument a complex unit, or use irsd search");
    }
    Limits.checkRange("--repeats", repeats, 0, Sounding.MOST_MEASUREMENTS);
    flags.checkOutput(problemFile);
    int count = meter.receivers().size();
    requirements.problem(
        meter.receivers(),
        new Channels(count, 1, 1, 1, new double[2 * count], new double[2 * count]));
  }

  @Override
  String plan(SurfaceCells surface) {
    return "repeats=" + repeats + (ignoresOpposites ? " ignore-opposites" : "");
  }

  @Override
  boolean setsBest() {
    return sets;
  }

  @Override
  Finding run(Session session, Path log, List<List<Reading>> start)
      throws IOException, InterruptedException {
    Optional<SoundResponse> said =
        session.converse(
            LogRow.Kind.STEP,
            session.stub().sound(),
            new SoundScript(session.receivers(), repeats, ignoresOpposites));
    if (said.isEmpty()) {
      return Finding.none(true, "the sounding was stopped, so there is no estimate yet");
    }
    ChannelEstimate estimate = said.get().getEstimate();
    Problem problem = problemOf(estimate, session);
    Path file = problemFile == null ? Logbook.freshBeside(log, ".json") : problemFile;
    TextFiles.write(
        file,
        (ProblemFile.line(new NamedProblem("sounded", problem)) + "\n")
            .getBytes(StandardCharsets.UTF_8));
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("problem_file", file.toString());
    facts.put("fit_db", estimate.getFitsDbList());
    facts.put("error_variance", problem.csiError().variances());
    long startNs = System.nanoTime();
    Solution solution =
        Solvers.create(Solvers.DEFAULT, SolverOptions.DEFAULT)
            .solve(problem, Start.cold(problem), () -> System.nanoTime() - startNs > SOLVE_NS);
    facts.put("status", solution.status().name().toLowerCase(Locale.ROOT));
    if (!solution.hasAnswer()) {
      String reason =
          "no pattern was found that meets the requirements; irsd solve " + file + " says more";
      if (!sets) {
        session.progress().note(reason);
      }
      return new Finding(null, false, facts, sets ? reason : "");
    }
    facts.put("power_dbm", Decibels.wattsToDbm(solution.powerW()));
    return new Finding(solution.modes(), false, facts, "");
  }

  /** The problem's modes are the codebook's, in its order. */
  private Problem problemOf(ChannelEstimate estimate, Session session) {
    int count = session.receivers().size();
    Channels channels =
        new Channels(
                count,
                session.surface().layout().tiles(),
                estimate.getModesCount(),
                1,
                SampleBytes.decode(estimate.getDirect(), SoundScript.FORMAT),
                SampleBytes.decode(estimate.getTiles(), SoundScript.FORMAT))
            .withModes(
                IntStream.range(0, session.surface().modes())
                    .map(estimate.getModesList()::indexOf)
                    .toArray());
    Problem asked = requirements.problem(session.receivers(), channels);
    List<Double> variances =
        IntStream.range(0, count)
            .mapToObj(i -> estimate.getCsiErrorVariances(i) + asked.csiError().variances().get(i))
            .toList();
    return asked.withCsiError(new CsiError(variances, asked.csiError().outage()));
  }

  /** Makes --information optional here. */
  static final class OneDecoder implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      return argument instanceof OptionSpec option && option.longestName().equals("--information")
          ? "1"
          : null;
    }
  }
}
