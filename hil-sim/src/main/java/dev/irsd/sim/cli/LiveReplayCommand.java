package dev.irsd.sim.cli;

import dev.irsd.cli.SolverFlags;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.RecordingConfig;
import dev.irsd.control.SlotRequest;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.recording.RecordedSlot;
import dev.irsd.recording.Recording;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Metronome;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.RadioWarmUp;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = "Play a recording's frames through a live daemon and simulated boards.")
final class LiveReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description =
          "Times the recorded pace; 0 sends each frame after the last one's answer. Default: 1.")
  private double speed = 1;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Mixin private SolverFlags solverFlags;

  private @Nullable RecordedSlot first;
  private long frames;
  private long lastTimeNs;

  @Override
  public Integer call() throws IOException {
    Limits.checkRange("--speed", speed, speed == 0 ? 0 : 1e-3, 1e6);
    Recording recording = new Recording();
    recording.read(
        file,
        slot -> {
          first = first == null && slot.request() != null ? slot : first;
          frames += slot.request() == null ? 0 : 1;
        });
    recording.notes().forEach(spec.commandLine().getErr()::println);
    if (first == null) {
      throw new InvalidInputException(file.toString(), "holds no frame");
    }
    DaemonConfig config =
        first
            .config()
            .withSolver(solverFlags.applyTo(first.config().solver()))
            .withRecording(RecordingConfig.OFF);
    config.solver().create().checkSupports(config.slot().objective());
    SlotRequest sample = Objects.requireNonNull(first.request());
    Score score = new Score(config.slot().deadlineNs());
    try (Rig rig = Rig.start(config, Rig.Options.DEFAULT)) {
      RadioWarmUp.run(id -> numbered(sample, id), config.codebook());
      try (Radio radio = new Radio(rig.connect(), new Judge(score, rig.latches()), decision -> {});
          Progress progress = new Progress("slots", frames)) {
        play(radio, score, progress);
      }
    }
    return RadioRun.report(score, json, spec.commandLine().getOut());
  }

  private void play(Radio radio, Score score, Progress progress) throws IOException {
    Metronome metronome = new Metronome();
    new Recording()
        .read(
            file,
            slot -> {
              SlotRequest request = slot.request();
              if (request != null) {
                RadioSlot next = numbered(request, score.slots());
                if (speed == 0) {
                  radio.awaitAnswers();
                } else {
                  // A superseded frame is written before the older one that was still being solved.
                  metronome.await((long) (Math.max(0, slot.timeNs() - lastTimeNs) / speed));
                }
                lastTimeNs = Math.max(lastTimeNs, slot.timeNs());
                radio.send(next);
                progress.step();
              }
            });
    radio.awaitAnswers();
  }

  /** Clients choose their ids, so the recorded ones may repeat. */
  private static RadioSlot numbered(SlotRequest request, long id) {
    return new RadioSlot(
        FrameCodec.encode(request).toBuilder().setId(id).build(), request.problem());
  }
}
