package dev.irsd.sim.bench;

import com.google.common.primitives.Ints;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.codebook.ModeSums;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.config.SolverConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.Csi;
import dev.irsd.sim.radio.DriftingFrames;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Metronome;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.RadioWarmUp;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.SolverOptions;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The share of slots on time through the whole loop. S=8 frames on a 2 Mbaud link take turns with
 * the {@link PlainFloor}, so that both meet the same moods of the machine. Every slot counts, from
 * the daemon's first.
 */
final class LoopBench {
  private static final int FAST_BAUD = 2_000_000;
  private static final int MODES = 8;
  private static final int SLOTS_A_TURN = 2000;
  private static final double TARGET_PERCENT = 97;
  private static final double TARGET_POINTS_BELOW_FLOOR = 3;
  private static final double SCA_TARGET_PERCENT = 99;
  private static final SurfaceConfig SURFACE = SurfaceConfig.PAPER;

  /** On one core, a solver that is compiled again for a new branch costs hundreds of slots. */
  private static final Rig.Options NO_RECOMPILING =
      new Rig.Options(
          List.of("-XX:PerMethodTrapLimit=0", "-XX:PerBytecodeTrapLimit=0"),
          List.of(),
          true,
          false);

  /** The daemon's slots, and the floor's times in microseconds; none without a compiler. */
  private record Comparison(Score score, Samples floorUs, long floorOnTime) {
    double floorPercent() {
      return 100.0 * floorOnTime / floorUs.count();
    }

    String describe() {
      String floor =
          floorUs.count() == 0
              ? "not measured, for want of cc"
              : Bench.text(
                  "%.2f%%, p50 %.0f us, p99 %.0f us",
                  floorPercent(), floorUs.median(), floorUs.percentile(99));
      return LoopBench.describe(score) + "; floor: " + floor;
    }
  }

  private LoopBench() {}

  static void run(Bench bench) throws IOException {
    List<RadioSlot> slots = warmedUpOnSlots(bench);
    for (int deadlineMs : new int[] {1, 2, 5, 10}) {
      bench.row(
          "Whole loop, " + deadlineMs + " ms slots",
          compare(slots, config(FAST_BAUD, deadlineMs), 1).describe());
    }
    scaAsInTheDemo(bench);
  }

  static void oneMillisecond(Bench bench) throws IOException {
    DaemonConfig plain = config(FAST_BAUD, 1);
    Comparison found =
        compare(warmedUpOnSlots(bench), plain.withSlot(plain.slot().withSpin(true)), 4);
    double percent = percentOnTime(found.score());
    bench.target(
        "Whole loop, 1 ms slots, spinning on its own core",
        Bench.text(
            "%.0f%%, or within %.0f points of the floor",
            TARGET_PERCENT, TARGET_POINTS_BELOW_FLOOR),
        percent >= TARGET_PERCENT || percent >= found.floorPercent() - TARGET_POINTS_BELOW_FLOOR,
        found.describe());
  }

  /** One turn's frames, which the radio has been warmed up on. */
  private static List<RadioSlot> warmedUpOnSlots(Bench bench) throws IOException {
    List<RadioSlot> slots = new ArrayList<>();
    Scene scene = new Scene(Setting.PAPER, bench.seed());
    ModeSums sums = new ModeSums(SURFACE.codebook());
    for (int id = 0; id < bench.scaled(SLOTS_A_TURN); id++) {
      Problem full = scene.problem(sums);
      scene.advance(0.01);
      int[] kept = Preselection.bySize(Preselection.Criterion.STRONGEST, MODES).keptModes(full);
      Problem refined = full.withChannels(full.channels().withModes(kept));
      Frame frame =
          FrameCodec.encode(id, refined, "").toBuilder().addAllModes(Ints.asList(kept)).build();
      slots.add(new RadioSlot(frame, refined));
    }
    RadioWarmUp.run(id -> slots.get((int) (id % slots.size())), SURFACE.codebook());
    System.gc();
    return slots;
  }

  @SuppressWarnings("try")
  private static Comparison compare(List<RadioSlot> slots, DaemonConfig config, int turns)
      throws IOException {
    long slotNs = config.slot().deadlineNs();
    Score score = new Score(slotNs);
    Samples floorUs = new Samples();
    long floorOnTime = 0;
    AtomicInteger decisionBytes = new AtomicInteger();
    Consumer<Decision> sizing =
        decision -> {
          if (decisionBytes.get() == 0 && decision.getBeamsCount() > 0) {
            decisionBytes.set(decision.getSerializedSize());
          }
        };
    try (PlainFloor floor = PlainFloor.buildWith("cc").orElse(null);
        Rig rig = Rig.start(config, config.slot().spin() ? NO_RECOMPILING : Rig.Options.DEFAULT);
        Radio radio = connect(rig, score, sizing)) {
      for (int turn = 0; turn < turns; turn++) {
        if (config.slot().spin()) {
          try (CoreSplit unused = CoreSplit.with(rig.daemon().pid())) {
            play(radio, slots, slotNs);
          }
        } else {
          play(radio, slots, slotNs);
        }
        if (floor != null) {
          PlainFloor.Traffic traffic =
              new PlainFloor.Traffic(
                  slots.get(0).frame().getSerializedSize(),
                  decisionBytes.get(),
                  SURFACE.layout().tiles(),
                  FAST_BAUD);
          for (long latencyNs : floor.play(traffic, slots.size(), slotNs)) {
            floorUs.add(latencyNs / 1e3);
            floorOnTime += latencyNs <= slotNs ? 1 : 0;
          }
        }
      }
    }
    requireSound(score);
    return new Comparison(score, floorUs, floorOnTime);
  }

  private static void play(Radio radio, List<RadioSlot> slots, long slotNs) throws IOException {
    Metronome metronome = new Metronome();
    for (RadioSlot slot : slots) {
      metronome.await(slotNs);
      radio.send(slot);
    }
    radio.awaitAnswers();
  }

  private static void scaAsInTheDemo(Bench bench) throws IOException {
    DaemonConfig config =
        config(BoardProtocol.IRSD.defaultBaud(), 10)
            .withSolver(new SolverConfig("sca", SolverOptions.DEFAULT));
    long slotNs = config.slot().deadlineNs();
    Score score = new Score(slotNs);
    RadioWarmUp.run(drifting(bench, slotNs)::next, SURFACE.codebook());
    try (Rig rig = Rig.start(config, Rig.Options.DEFAULT);
        Radio radio = connect(rig, score, decision -> {})) {
      radio.play(drifting(bench, slotNs)::next, bench.scaled(2000), slotNs, id -> {});
    }
    requireSound(score);
    bench.target(
        "Whole loop, sca on all 242 modes in 10 ms slots",
        Bench.text("%.0f%%", SCA_TARGET_PERCENT),
        percentOnTime(score) >= SCA_TARGET_PERCENT,
        describe(score));
  }

  private static DriftingFrames drifting(Bench bench, long slotNs) {
    return new DriftingFrames(
        new Scene(Setting.PAPER, bench.seed()), SURFACE.codebook(), slotNs, Csi.PERFECT);
  }

  private static DaemonConfig config(int baud, int deadlineMs) {
    return DaemonConfig.of(
            SURFACE, Rig.evenBoards(1, SURFACE.layout().tiles(), BoardProtocol.IRSD, baud))
        .withSlot(SlotConfig.ofDeadlineMs(deadlineMs));
  }

  /** Returns once the connection is made, so that no slot pays for that. */
  private static Radio connect(Rig rig, Score score, Consumer<Decision> listener)
      throws IOException {
    DaemonClient client = rig.connect();
    Radio radio = new Radio(client, new Judge(score, rig.latches()), listener);
    try {
      client.status();
      return radio;
    } catch (IOException fault) {
      radio.abort();
      throw fault;
    }
  }

  private static void requireSound(Score score) throws IOException {
    if (!score.isSound()) {
      throw new IOException(
          "the loop broke a promise: " + score.qosViolations() + " QoS violations");
    }
  }

  private static double percentOnTime(Score score) {
    return 100.0 * score.onTime() / score.slots();
  }

  private static String describe(Score score) {
    return Bench.text(
        "%.2f%% on time, p50 %d us, p99 %d us, %.1f%% proven",
        percentOnTime(score),
        score.latencyUs(50),
        score.latencyUs(99),
        100.0 * score.tally().proven() / score.slots());
  }
}
