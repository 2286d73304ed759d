package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.codebook.ModeSums;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.grpc.DecisionCodec;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Channels;
import dev.irsd.model.Decibels;
import dev.irsd.model.Limits;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.sim.bench.Bench;
import dev.irsd.sim.channel.Noise;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.radio.ProbedRadio;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Solver;
import dev.irsd.v1.ChannelEstimate;
import dev.irsd.v1.Decision;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sound",
    description =
        "Have the real daemon sound simulated channels and control with its estimates, and compare that with perfect CSI.",
    sortOptions = false)
final class SoundCommand implements Callable<Integer> {
  private static final double DEADLINE_MS = 1000;

  @Spec private CommandSpec spec;

  @Option(names = "--draws", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int draws = 20;

  @Option(
      names = "--snr-db",
      paramLabel = "X",
      description =
          "Each receiver's gain per antenna at the optimum over a measurement's noise. Default: ${DEFAULT-VALUE}.")
  private double snrDb = 30;

  @Option(
      names = "--strongest",
      paramLabel = "MODES",
      description = "How many modes the second sounding keeps. Default: ${DEFAULT-VALUE}.")
  private int strongest = 16;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description =
          "How often to go through the schedule. Default: 0, which lets the daemon choose.")
  private int repeats;

  @Mixin private BoardFlags boards;
  @Mixin private SceneFlags scenes;

  /** One kind of sounding, over all draws. */
  private record Row(
      String name,
      int strongest,
      Samples measurements,
      Samples timesUs,
      Samples excessDb,
      Samples met) {
    Row(String name, int strongest) {
      this(name, strongest, new Samples(), new Samples(), new Samples(), new Samples());
    }
  }

  @Override
  public Integer call() throws IOException {
    Limits.checkCount("--draws", draws, 100_000);
    Limits.checkRange("--snr-db", snrDb, -50, 200);
    Limits.checkCount("--strongest", strongest, Limits.MAX_MODES);
    Limits.checkRange("--repeats", repeats, 0, 100);
    DaemonConfig config =
        boards.config(null, SlotConfig.ofDeadlineMs(DEADLINE_MS).withWarmUp(false));
    Scene first = scenes.scene(config, 0);
    ModeSums sums = new ModeSums(config.codebook());
    Solver solver = config.solver().create();
    Row all = new Row("all " + config.codebook().modes(), 0);
    // All states of a cell share one unknown, so fewer of them would save nothing.
    List<Row> rows =
        config.surface().layout().cellsPerTile() == 1
            ? List.of(all)
            : List.of(all, new Row("strongest " + strongest, strongest));
    try (Rig rig = Rig.start(config, Rig.Options.DEFAULT);
        DaemonClient client = rig.connect();
        Progress progress = new Progress("draws", draws)) {
      ProbedRadio radio = new ProbedRadio(client, rig.latches()::now);
      Random random = first.random("sounding");
      for (int draw = 0; draw < draws; draw++) {
        Problem truth = scenes.scene(config, draw).problem(sums);
        Solution perfect = Bench.within(DEADLINE_MS, solver, truth);
        for (int row = 0; row < rows.size() && perfect.hasAnswer(); row++) {
          sound(radio, truth, perfect, random, rows.get(row));
        }
        progress.step();
      }
    }
    print(rows);
    return Programs.SUCCESS;
  }

  private void sound(ProbedRadio radio, Problem truth, Solution perfect, Random random, Row row)
      throws IOException {
    Channels channels = truth.channels();
    List<Double> variances = Noise.variances(channels, perfect.modes(), Decibels.toRatio(-snrDb));
    long startNs = System.nanoTime();
    ChannelEstimate estimate =
        radio.sound(
            dev.irsd.v1.SoundingPlan.newBuilder()
                .setAntennas(channels.antennas())
                .addAllReceiverIds(truth.receivers().stream().map(Receiver::id).toList())
                .setRepeats(repeats)
                .setStrongest(row.strongest),
            modes -> Noise.measured(channels, modes, variances, random));
    row.timesUs.add((System.nanoTime() - startNs) / 1e3);
    row.measurements.add(estimate.getMeasurements());
    Decision decision = radio.decide(FrameCodec.sounded(0, truth.receivers()));
    boolean applied = DecisionCodec.outcomeOf(decision).hasBeams();
    row.met.add(
        applied && Reception.allMet(truth, radio.latched().get(), DecisionCodec.beams(decision))
            ? 100
            : 0);
    row.excessDb.add(
        applied ? Decibels.fromRatio(decision.getPowerW() / perfect.powerW()) : Double.NaN);
  }

  private void print(List<Row> rows) {
    TextTable table =
        new TextTable(
            TextTable.left("modes"),
            TextTable.right("feasible draws"),
            TextTable.right("measurements"),
            TextTable.right("median ms"),
            TextTable.right("dB above perfect CSI"),
            TextTable.right("all needs met"));
    for (Row row : rows) {
      table.add(
          row.name,
          row.met.count() + " of " + draws,
          TextTable.decimal(row.measurements.mean(), 0),
          TextTable.decimal(row.timesUs.median() / 1e3, 0),
          row.excessDb.meanWithInterval(),
          TextTable.decimal(row.met.mean(), 1) + "%");
    }
    table.print(spec.commandLine().getOut());
  }
}
