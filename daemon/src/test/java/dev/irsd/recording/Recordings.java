package dev.irsd.recording;

import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.Controller;
import dev.irsd.control.Journal;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.MemorySurface;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SyntheticProblems;
import dev.irsd.control.TracingInputs;
import dev.irsd.control.Verdict;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.v1.RecordedSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/**
 * Makes small recordings with a real controller: slots cut short, a board fault and a bad frame.
 */
final class Recordings {
  static final Path KEPT = Path.of("src/test/resources/dev/irsd/recording/version-1.mcap");
  static final int SLOTS = 8;

  private static final DaemonConfig CONFIG =
      ConfigFile.parse(
          "test",
          """
      [surface]
      columns = 4
      rows = 1
      tiles_across = 2
      [codebook]
      steps_x = 3
      steps_y = 1
      [[board]]
      port = "/dev/ttyUSB0"
      """);

  static final RecordedSetup SETUP = Recorder.setupOf(CONFIG, "0.1.0");

  private Recordings() {}

  static Recorder start(Shelf shelf) {
    return Recorder.start(shelf, SETUP, System::nanoTime, Instant.parse("2026-12-01T00:00:00Z"));
  }

  static void play(Journal journal, int slots) {
    play(journal, slots, Problem.DEFAULT_MAX_POWER_DBM);
  }

  static void play(Journal journal, int slots, double capDbm) {
    play(journal, slots, problem -> problem.withMaxPowerDbm(capDbm));
  }

  static void play(Journal journal, int slots, UnaryOperator<Problem> restate) {
    Controller controller = new Controller(CONFIG.solver().create(), CONFIG.slot().schedule());
    SyntheticProblems problems = new SyntheticProblems(1);
    Surface surface = new MemorySurface(2);
    for (int slot = 0; slot < slots; slot++) {
      // Each reading is later than the last, and so some slots run out of time.
      long stepNs = slot % 3 == 1 ? 1_500_000 : 1000;
      long arrivalNs = System.nanoTime();
      AtomicLong clock = new AtomicLong(arrivalNs);
      Problem drawn = problems.next(3, 1, 2, 4, 2);
      Modes pins = Modes.of(slot == 2 ? 1 : Modes.NONE, Modes.NONE);
      Problem problem = restate.apply(drawn.withPinnedModes(pins));
      SlotRequest request =
          new SlotRequest(100 + slot, arrivalNs, problem, new ModeAxis(6, 5, 0, 2, 3));
      TracingInputs inputs =
          new TracingInputs(
              new LiveInputs(slot == 5 ? deaf(surface) : surface, () -> clock.addAndGet(stepNs)),
              arrivalNs);
      SlotResult result = controller.step(slot, request, inputs);
      journal.slot(request, inputs.trace(slot), result);
      if (slot == 5) {
        journal.event("board board0", "down: it rebooted");
        journal.slot(
            null,
            null,
            new SlotResult(
                7,
                List.of(),
                Verdict.rejected(new InvalidInputException("=cmd", "is bad")),
                result.surface(),
                result.timing()));
      }
    }
  }

  static Path write(Path file) throws IOException {
    try (Recorder recorder = start(Shelf.single(file))) {
      play(recorder, SLOTS);
    }
    return file;
  }

  private static Surface deaf(Surface surface) {
    SurfaceState unknown =
        new SurfaceState(Collections.nCopies(2, new SurfaceState.Tile(-1, false)));
    return (Surface)
        java.lang.reflect.Proxy.newProxyInstance(
            Surface.class.getClassLoader(),
            new Class<?>[] {Surface.class},
            (proxy, method, arguments) ->
                method.getName().equals("apply") ? unknown : method.invoke(surface, arguments));
  }
}
