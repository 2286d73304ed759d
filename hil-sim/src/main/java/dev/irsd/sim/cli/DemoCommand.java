package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.cli.SolverFlags;
import dev.irsd.cli.internal.GoalFlags;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.config.SolverConfig;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.Goal;
import dev.irsd.files.internal.problem.StoredProblems;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Limits;
import dev.irsd.model.Objective;
import dev.irsd.recording.Shelf;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.RadioWarmUp;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Run the real daemon against a simulated radio and simulated boards.",
    sortOptions = false)
final class DemoCommand implements Callable<Integer> {
  private static final long DEFAULT_SLOTS = 1000;

  /** A file is played for its answers, so a slow machine should not cut them short. */
  private static final double FILE_DEADLINE_MS = 1000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Default: " + DEFAULT_SLOTS + ", or each problem of --csi once.")
  private @Nullable Long slots;

  @Option(
      names = "--csi",
      paramLabel = "FILE",
      description = "Play a problem file, each frame after the last one's answer.")
  private @Nullable Path csiFile;

  @Option(names = "--decisions", paramLabel = "FILE", description = "Write a decision a line.")
  private @Nullable Path decisionsFile;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Have the daemon record every slot.")
  private @Nullable Path recordFile;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Option(
      names = "--deadline-ms",
      paramLabel = "X",
      description = "The slot's length. Default: 10; 30 for opensourceris; 1000 with --csi.")
  private @Nullable Double deadlineMs;

  @Option(
      names = "--daemon-jvm-flag",
      paramLabel = "FLAG",
      description = "For the daemon's JVM, as in --daemon-jvm-flag=-Xmx128m.")
  private List<String> jvmFlags = new ArrayList<>();

  @Option(
      names = "--no-warm-up",
      description = "Start at once. The first slots are then slow, so give a long deadline.")
  private boolean skipsWarmUp;

  @Mixin private BoardFlags boards;
  @Mixin private SolverFlags solverFlags;
  @Mixin private SceneFlags scene;
  @Mixin private CsiFlags csi;
  @Mixin private GoalFlags goal;

  @Override
  public Integer call() throws IOException {
    if (csiFile == null) {
      return play(null);
    }
    try (StoredProblems problems =
        StoredProblems.read(
            csiFile, named -> new NamedProblem(named.name(), goal.applyTo(named.problem())))) {
      return play(new FileFrames(problems));
    }
  }

  private int play(@Nullable FileFrames file) throws IOException {
    DaemonConfig config = Programs.namingFlags(() -> config(file));
    long count = slots != null ? slots : file == null ? DEFAULT_SLOTS : file.size();
    Limits.checkCount("--slots", count, Integer.MAX_VALUE);
    LongFunction<RadioSlot> frames = frames(file, config);
    Score score = new Score(config.slot().deadlineNs());
    TextFiles.refuseOverwriting(csiFile, decisionsFile);
    if (recordFile != null) {
      Shelf.checkIsNew(recordFile);
    }

    try (DecisionLines lines =
            decisionsFile == null ? null : new DecisionLines(decisionsFile, file);
        Rig rig =
            Rig.start(
                config,
                new Rig.Options(
                    jvmFlags,
                    recordFile == null ? List.of() : List.of("--record=" + recordFile),
                    true,
                    false))) {
      spec.commandLine()
          .getErr()
          .printf(
              "Starting the daemon: %d tiles, %d modes, solver %s, %d simulated board(s).%n",
              config.surface().layout().tiles(),
              config.codebook().modes(),
              config.solver().name(),
              config.boards().size());
      if (!skipsWarmUp) {
        RadioWarmUp.run(frames(file, config), config.codebook());
      }
      DaemonClient client = rig.connect();
      try (Radio radio =
          new Radio(
              client, new Judge(score, rig.latches()), lines == null ? decision -> {} : lines)) {
        spec.commandLine()
            .getErr()
            .println(
                "Watch it at "
                    + client.status().getDashboardUrl()
                    + (slots == null ? " (--slots makes the run longer)" : ""));
        RadioRun.play(radio, score, frames, count, file == null ? config.slot().deadlineNs() : 0);
      }
    }
    return RadioRun.report(score, json, spec.commandLine().getOut());
  }

  private LongFunction<RadioSlot> frames(@Nullable FileFrames file, DaemonConfig config) {
    return file == null
        ? csi.frames(scene.scene(config, 0), config, goal.goal())::next
        : file::next;
  }

  private DaemonConfig config(@Nullable FileFrames file) {
    double usualMs = boards.driver().usualDeadlineMs();
    SlotConfig slot =
        SlotConfig.ofDeadlineMs(
                Objects.requireNonNullElse(deadlineMs, file == null ? usualMs : FILE_DEADLINE_MS))
            .withWarmUp(!skipsWarmUp);
    DaemonConfig config =
        boards.config(file, slot).withSolver(solverFlags.applyTo(SolverConfig.DEFAULT));
    var solver = config.solver().create();
    if (file != null) {
      for (int i = 0; i < file.size(); i++) {
        solver.checkSupports(file.problem(i).problem().objective());
      }
      return config;
    }
    Goal asked = goal.goal().under(slot.objective(), slot.maxPowerDbm());
    if (asked.objective() != Objective.MAX_MARGIN) {
      return config;
    }
    solver.checkSupports(Objective.MAX_MARGIN);
    // In the config too, so that the daemon warms up on it and its status names it.
    return config.withSlot(
        new SlotConfig(
            slot.deadlineNs(),
            slot.marginNs(),
            Objects.requireNonNull(asked.maxPowerDbm()),
            slot.warmUp(),
            slot.csi(),
            Objective.MAX_MARGIN));
  }
}
