package dev.irsd.sim.bench;

import com.sun.management.ThreadMXBean;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.codec.internal.FrameMessages;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.control.Controller;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.MemorySurface;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotResult;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.Csi;
import dev.irsd.sim.radio.DriftingFrames;
import dev.irsd.sim.rig.SimulatedFlash;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.v1.Frame;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * What each stage around the solver costs with a tile for every cell, and how that grows. It counts
 * the thread's CPU time and the bytes that it allocates, so the growth holds on a busy machine.
 */
final class StagesBench {
  private static final List<Integer> SIDES = List.of(16, 32, 64);
  private static final int REPEATS = 30;
  private static final long LONGEST_WARM_UP_NS = 300_000_000;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private StagesBench() {}

  private record Cost(double ms, double megabytes) {}

  static void run(Bench bench) {
    Map<String, List<Cost>> costs = new LinkedHashMap<>();
    for (int side : SIDES) {
      stages(side, bench.seed())
          .forEach(
              (name, stage) ->
                  costs
                      .computeIfAbsent(name, unused -> new ArrayList<>())
                      .add(measure(stage, bench.scaled(REPEATS))));
    }
    costs.forEach(
        (name, bySize) ->
            bench.row(
                "256, 1,024 and 4,096 cells: " + name,
                bySize.stream()
                    .map(cost -> Bench.text("%.3f ms, %.2f MB", cost.ms(), cost.megabytes()))
                    .collect(Collectors.joining("; "))));
  }

  private static Map<String, Supplier<Object>> stages(int side, long seed) {
    SurfaceConfig surface = SurfaceConfig.ofEveryCell(new SurfaceLayout(side, side, 1, 1, 0.5), 1);
    Codebook codebook = surface.codebook();
    BoardDriver driver = BoardProtocol.IRSD.driver();
    DaemonConfig config =
        DaemonConfig.of(surface, SimulatedFlash.boards(2, codebook, driver, driver.defaultBaud()));
    Map<String, Supplier<Object>> stages = new LinkedHashMap<>();
    stages.put(
        "write and read the config", () -> ConfigFile.parse("config", ConfigFile.render(config)));

    Scene scene = new Scene(Setting.PAPER, seed);
    DriftingFrames radio = new DriftingFrames(scene, codebook, 0, Csi.PERFECT);
    stages.put("draw the radio's frame", () -> radio.next(0));
    for (Csi.Form form : Csi.Form.values()) {
      Csi csi = new Csi(form, Double.NEGATIVE_INFINITY, 0, true);
      Frame frame = new DriftingFrames(scene, codebook, 0, csi).next(0).frame();
      stages.put(
          "decode " + form.name().toLowerCase(Locale.ROOT),
          () -> FrameMessages.decode(frame, codebook));
    }

    SlotRequest request = FrameMessages.decode(radio.next(0).frame(), codebook);
    Problem pinned = request.problem().withPinnedModes(Modes.of(new int[side * side]));
    Controller controller =
        new Controller(
            Solvers.create(Solvers.DEFAULT, SolverOptions.DEFAULT), config.slot().schedule());
    LiveInputs inputs = new LiveInputs(new MemorySurface(side * side), () -> 0);
    SlotRequest held = request.withProblem(pinned);
    SlotResult result = controller.step(0, held, inputs);
    stages.put("serve a slot with every cell held", () -> controller.step(0, held, inputs));
    stages.put("encode the decision", () -> DecisionMessages.encode(result).toByteArray());
    stages.put("encode the frame for a recording", () -> FrameMessages.encode(held).toByteArray());

    NamedProblem named = new NamedProblem("problem", pinned);
    stages.put(
        "write and read a problem file", () -> ProblemFile.parse("file", ProblemFile.line(named)));
    return stages;
  }

  private static Cost measure(Supplier<Object> stage, int repeats) {
    long warmAtNs = THREADS.getCurrentThreadCpuTime() + LONGEST_WARM_UP_NS * repeats / REPEATS;
    while (THREADS.getCurrentThreadCpuTime() < warmAtNs) {
      Objects.requireNonNull(stage.get());
    }
    Samples ms = new Samples();
    Samples megabytes = new Samples();
    for (int i = 0; i < repeats; i++) {
      long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
      long startNs = THREADS.getCurrentThreadCpuTime();
      Objects.requireNonNull(stage.get());
      ms.add((THREADS.getCurrentThreadCpuTime() - startNs) / 1e6);
      megabytes.add((THREADS.getCurrentThreadAllocatedBytes() - bytesBefore) / 1e6);
    }
    return new Cost(ms.median(), megabytes.median());
  }
}
