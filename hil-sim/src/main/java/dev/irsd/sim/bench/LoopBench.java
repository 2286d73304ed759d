package dev.irsd.sim.bench;

import com.google.common.primitives.Ints;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.codebook.ModeSums;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Metronome;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.RadioWarmUp;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Rig;
import dev.irsd.solver.Preselection;
import dev.irsd.v1.Frame;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The share of slots on time through the whole loop, with S=8 frames and a 2 Mbaud link. The floor
 * pins every tile to its optimum, so that it has the same traffic and switching but no search.
 */
final class LoopBench {
  private static final int BAUD = 2_000_000;
  private static final int MODES = 8;
  private static final SurfaceConfig SURFACE = SurfaceConfig.PAPER;

  private LoopBench() {}

  static void run(Bench bench) throws IOException {
    List<RadioSlot> free = new ArrayList<>();
    List<RadioSlot> pinned = new ArrayList<>();
    Scene scene = new Scene(Setting.PAPER, bench.seed());
    ModeSums sums = new ModeSums(SURFACE.codebook());
    for (int id = 0; id < bench.scaled(2000); id++) {
      Problem full = scene.problem(sums);
      scene.advance(0.01);
      int[] kept = Preselection.bySize(Preselection.Criterion.STRONGEST, MODES).keptModes(full);
      Problem refined = full.withChannels(full.channels().withModes(kept));
      Frame.Builder frame =
          FrameCodec.encode(id, refined, "").toBuilder().addAllModes(Ints.asList(kept));
      free.add(new RadioSlot(frame.build(), refined));
      frame.clearPinnedModes();
      bench
          .solver("auto")
          .solve(refined)
          .modes()
          .toList()
          .forEach(position -> frame.addPinnedModes(kept[Math.max(0, position)]));
      pinned.add(new RadioSlot(frame.build(), refined));
    }
    RadioWarmUp.run(id -> free.get((int) (id % free.size())), SURFACE.codebook());
    System.gc();
    for (int deadlineMs : new int[] {1, 2, 5, 10}) {
      DaemonConfig config =
          DaemonConfig.of(
                  SURFACE, Rig.evenBoards(1, SURFACE.layout().tiles(), BoardProtocol.IRSD, BAUD))
              .withSlot(SlotConfig.ofDeadlineMs(deadlineMs));
      try (Rig rig = Rig.start(config, Rig.Options.DEFAULT)) {
        InetSocketAddress address = rig.daemon().awaitAddress();
        Score searching = play(rig, address, free, config.slot().deadlineNs());
        Score floor = play(rig, address, pinned, config.slot().deadlineNs());
        bench.row(
            "Whole loop, " + deadlineMs + " ms slots",
            Bench.text("%s; pinned: %s", describe(searching), describe(floor)));
      }
    }
  }

  private static Score play(Rig rig, InetSocketAddress address, List<RadioSlot> slots, long slotNs)
      throws IOException {
    Score score = new Score(slotNs);
    DaemonClient client = new DaemonClient(address);
    try (Radio radio = new Radio(client, new Judge(score, rig.latches()), decision -> {})) {
      client.status();
      Metronome metronome = new Metronome();
      for (RadioSlot slot : slots) {
        metronome.await(slotNs);
        radio.send(slot);
      }
      radio.awaitAnswers();
    }
    if (!score.isSound()) {
      throw new IOException(
          "the loop broke a promise: " + score.qosViolations() + " QoS violations");
    }
    return score;
  }

  private static String describe(Score score) {
    return String.format(
        Locale.ROOT,
        "%.2f%% on time, p50 %d us, p99 %d us",
        100.0 * score.onTime() / score.slots(),
        score.latencyUs(50),
        score.latencyUs(99));
  }
}
