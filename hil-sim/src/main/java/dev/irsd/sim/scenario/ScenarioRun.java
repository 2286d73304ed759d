package dev.irsd.sim.scenario;

import dev.irsd.config.DaemonConfig;
import dev.irsd.recording.Recording;
import dev.irsd.recording.Verifier;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.radio.DriftingFrames;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Metronome;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.RadioWarmUp;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Footprint;
import dev.irsd.sim.rig.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs one scenario against the real daemon, and then verifies what that recorded. */
public final class ScenarioRun {
  private static final int FOOTPRINTS = 10;
  private static final int PRIMING_SLOTS = 30;

  private final Scenario scenario;
  private final boolean timed;
  private final Score score;
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private final List<String> failures = new ArrayList<>();
  private final List<Footprint> footprints = new ArrayList<>();
  private String log = "";

  /** What came of a scenario. It passed if there are no failures. */
  public record Result(
      String name,
      double seconds,
      Score score,
      Map<String, Double> measures,
      List<Footprint> footprints,
      List<String> failures,
      String daemonLog) {}

  private ScenarioRun(Scenario scenario, boolean timed) {
    this.scenario = scenario;
    this.timed = timed;
    this.score = new Score(scenario.config().slot().deadlineNs());
  }

  /** Untimed, each frame follows the last one's answer, so a slow machine changes little. */
  public static Result run(Scenario scenario, boolean simulated, boolean timed, Runnable onSlot) {
    long startNs = System.nanoTime();
    ScenarioRun run = new ScenarioRun(scenario, timed);
    try {
      run.play(simulated, onSlot);
      run.judge();
    } catch (IOException fault) {
      run.failures.add(String.valueOf(fault.getMessage()));
    }
    return new Result(
        scenario.name(),
        (System.nanoTime() - startNs) / 1e9,
        run.score,
        run.measures,
        run.footprints,
        run.failures,
        run.log);
  }

  private void play(boolean simulated, Runnable onSlot) throws IOException {
    DaemonConfig config = scenario.config();
    try (Rig rig =
        Rig.start(
            config.withSlot(config.slot().withWarmUp(timed)),
            new Rig.Options(
                List.of(Footprint.JVM_FLAG), List.of(), simulated, scenario.records()))) {
      try {
        prime(rig);
        try (Stage stage =
            new Stage(scenario, rig, new Judge(score, simulated ? rig.latches() : null))) {
          playSlots(stage, onSlot);
          measures.putAll(BoundedMeasures.of(score, stage.status()));
        }
        rig.daemon().close();
      } finally {
        log = rig.log();
      }
      Recording recording = new Recording();
      Verifier verifier = new Verifier();
      for (Path file : rig.recordings()) {
        recording.read(file, verifier);
      }
      measures.put("replayed", (double) verifier.verified());
      measures.put("unrecorded", (double) recording.lostEntries());
    }
  }

  /** A daemon that skips its warm-up solves too slowly for its first few slots. */
  private void prime(Rig rig) throws IOException {
    DriftingFrames frames =
        new DriftingFrames(
            new Scene(scenario.setting(), -1), scenario.config().codebook(), 0, scenario.csi());
    frames.aim(Stage.firstGoal(scenario));
    if (timed) {
      RadioWarmUp.run(frames::next, scenario.config().codebook());
      return;
    }
    try (Radio radio = new Radio(rig.connect(), new Judge(new Score(0), null), decision -> {})) {
      for (int id = 0; id < PRIMING_SLOTS; id++) {
        radio.send(frames.next(id));
        radio.awaitAnswers();
      }
    }
  }

  private void playSlots(Stage stage, Runnable onSlot) throws IOException {
    boolean watchesGrowth =
        scenario.bounds().stream()
            .anyMatch(bound -> BoundedMeasures.GROWTH.contains(bound.measure()));
    long slotNs = scenario.config().slot().deadlineNs();
    Metronome metronome = new Metronome();
    for (long slot = 0; slot < scenario.slots(); slot++) {
      for (Scenario.Event event : scenario.events()) {
        if (event.isDue(slot)) {
          stage.radio().awaitAnswers();
          event.action().perform(stage);
        }
      }
      RadioSlot next = stage.nextSlot();
      metronome.await(timed ? slotNs : 0);
      stage.radio().send(next);
      if (timed) {
        stage.radio().awaitAnswers(slotNs / 2);
      } else {
        stage.radio().awaitAnswers();
      }
      onSlot.run();
      if (watchesGrowth && (slot + 1) % Math.max(1, scenario.slots() / FOOTPRINTS) == 0) {
        footprints.add(Footprint.of(stage.rig().daemon().pid()));
      }
    }
    stage.radio().awaitAnswers();
  }

  private void judge() {
    if (!score.isSound()) {
      failures.add(
          score.answered()
              + " answers to "
              + score.slots()
              + " frames, "
              + score.strayAnswers()
              + " stray ones, and "
              + score.qosViolations()
              + " QoS violations");
    }
    if (!footprints.isEmpty()) {
      Footprint first = footprints.get(0);
      Footprint last = footprints.get(footprints.size() - 1);
      measures.put("heap_growth_kb", (double) (last.liveHeapKb() - first.liveHeapKb()));
      measures.put("thread_growth", (double) (last.threads() - first.threads()));
      measures.put("descriptor_growth", (double) (last.descriptors() - first.descriptors()));
    }
    Stream.concat(scenario.bounds().stream(), timed ? scenario.timing().stream() : Stream.empty())
        .forEach(
            bound ->
                bound
                    .miss(measures.getOrDefault(bound.measure(), Double.NaN))
                    .ifPresent(failures::add));
  }
}
