package dev.irsd.sim.cli;

import dev.irsd.cli.internal.GoalFlags;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.files.Spelling;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Limits;
import dev.irsd.sim.radio.DriftingFrames;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioWarmUp;
import dev.irsd.sim.radio.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "radio",
    description = {
      "Send simulated frames to a running daemon.",
      "It cannot see the boards, so it judges at the modes that each decision reports."
    },
    sortOptions = false)
final class RadioCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The daemon's config, for its address, codebook and deadline.")
  private Path configFile;

  @Option(names = "--slots", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long slots = 1000;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Mixin private SceneFlags scene;
  @Mixin private CsiFlags csi;
  @Mixin private GoalFlags goal;

  @Override
  public Integer call() throws IOException {
    DaemonConfig config = ConfigFile.read(configFile);
    Limits.checkCount("--slots", slots, Integer.MAX_VALUE);
    DriftingFrames frames = csi.frames(scene.scene(config, 0), config, goal.goal());
    Score score = new Score(config.slot().deadlineNs());
    DaemonClient client =
        new DaemonClient(config.network().clientAddress(), config.network().access().passport());
    try (Radio radio = new Radio(client, new Judge(score, null), decision -> {})) {
      String fingerprint = client.status().getCodebookFingerprint();
      if (!fingerprint.equals(config.codebook().fingerprintHex())) {
        throw new IOException(
            "the daemon has codebook "
                + Spelling.excerpt(fingerprint)
                + ", but "
                + configFile
                + " gives "
                + config.codebook().fingerprintHex());
      }
      RadioWarmUp.run(
          csi.frames(scene.scene(config, 0), config, goal.goal())::next, config.codebook());
      RadioRun.play(radio, score, frames::next, slots, config.slot().deadlineNs());
    }
    return RadioRun.report(score, json, spec.commandLine().getOut());
  }
}
