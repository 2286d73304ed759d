package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.ModeSums;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.grpc.DecisionCodec;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.CellChannels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Reception;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.ProbedRadio;
import dev.irsd.sim.rig.Rig;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The daemon on a simulated OpenSourceRIS whose cells have their states of 5.3 GHz. */
@Timeout(300)
class RealBoardTest {
  private static final Path EXAMPLE = Path.of("../deploy/opensourceris.example.toml");
  private static final String STATES = "[[-2.4, -82], [-2.7, 27]]";
  private static final double[] GAINS_DB = {-2.4, -2.7};
  private static final double[] PHASES_DEG = {-82, 27};
  private static final List<Receiver> RECEIVERS = Setting.PAPER.receivers();

  @TempDir Path folder;

  @Test
  void predictionsMatchWhatTheRadioMeasuresAndReplay() throws IOException {
    DaemonConfig config = patient(ConfigFile.read(EXAMPLE));
    try (Rig rig = Rig.start(config, new Rig.Options(List.of(), List.of(), true, true));
        DaemonClient client = rig.connect()) {
      ProbedRadio radio = new ProbedRadio(client, rig.latches()::now);
      for (int seed = 0; seed < 3; seed++) {
        Scene scene = new Scene(Setting.PAPER, seed);
        CellChannels cells = CellResponse.of(scene.paths(0), config.surface().layout());
        Problem problem = scene.problem(new ModeSums(config.codebook()));
        assertThat(worstErrorDb(radio.decide(FrameCodec.encode(0, problem, "", cells)), cells, rig))
            .isLessThan(1e-3);
        assertThat(
                worstErrorDb(
                    radio.decide(FrameCodec.encode(1, problem, "", scene.paths(0))), cells, rig))
            .isLessThan(1e-3);
      }
      CellChannels cells =
          CellResponse.of(new Scene(Setting.PAPER, 3).paths(0), config.surface().layout());
      radio.sound(
          dev.irsd.v1.SoundingPlan.newBuilder()
              .setAntennas(cells.antennas())
              .addAllModes(List.of(10, 31, 48, 77))
              .addAllReceiverIds(RECEIVERS.stream().map(Receiver::id).toList()),
          modes ->
              IntStream.range(0, RECEIVERS.size())
                  .boxed()
                  .flatMapToDouble(i -> Arrays.stream(onAir(cells, i, rig)))
                  .toArray());
      assertThat(worstErrorDb(radio.decide(FrameCodec.sounded(2, RECEIVERS)), cells, rig))
          .isLessThan(1e-3);
      rig.daemon().close();
      Ran.irsd("replay", rig.recordings().get(0), "--verify").ok();
    }
  }

  @Test
  void aDaemonThatIgnoresTheStatesIsFarOff() throws IOException {
    DaemonConfig config =
        patient(
            ConfigFile.parse("ideal", Files.readString(EXAMPLE).replace("states = " + STATES, "")));
    try (Rig rig = Rig.start(config, Rig.Options.DEFAULT);
        DaemonClient client = rig.connect()) {
      Scene scene = new Scene(Setting.PAPER, 0);
      CellChannels cells = CellResponse.of(scene.paths(0), config.surface().layout());
      Frame frame = FrameCodec.encode(0, scene.problem(new ModeSums(config.codebook())), "", cells);
      Decision decision = new ProbedRadio(client, rig.latches()::now).decide(frame);
      assertThat(worstErrorDb(decision, cells, rig)).isGreaterThan(1);
    }
  }

  @Test
  void theCostOfIgnoringTheStatesIsMeasured() {
    assertThat(Ran.sim("states", "--config", EXAMPLE, "--draws", 3).ok())
        .containsPattern("used +3 of 3 +100.0%")
        .containsPattern("ignored +3 of 3 +0.0% +-\\d");
    assertThat(Ran.sim("states", "--config", "../deploy/irsd.example.toml").err())
        .contains("surface.states: is missing");
  }

  @Test
  void aSurfaceThatTheSimulatedBoardCannotShowIsRefused() {
    assertThat(
            Ran.sim(
                    "demo",
                    "--surface",
                    "../deploy/irsd.example.toml",
                    "--protocol",
                    "opensourceris")
                .err())
        .contains("--protocol: an OpenSourceRIS needs a codebook with phase_bits = 1");
  }

  @Test
  void flagsDrawTheSameCellsAsAConfig() throws IOException {
    Path file = folder.resolve("c.json");
    Path plain = folder.resolve("plain.png");
    Path byFlags = folder.resolve("flags.png");
    Path byConfig = folder.resolve("config.png");
    Ran.irsd(
            "codebook",
            "generate",
            "--columns=8",
            "--rows=8",
            "--steps-x=7",
            "--steps-y=7",
            "--states",
            STATES,
            "-o",
            file)
        .ok();
    Ran.irsd("codebook", "draw", file, "--mode=9", "-o", plain).ok();
    Ran.irsd("codebook", "draw", "-c", EXAMPLE, "--mode=9", "-o", byConfig).ok();
    Ran.irsd(
            "codebook",
            "draw",
            file,
            "--mode=9",
            "-o",
            byFlags,
            "--states",
            STATES,
            "--frequency-ghz=5.3",
            "--cell-width-mm=20",
            "--cell-height-mm=13")
        .ok();
    assertThat(Files.readAllBytes(byFlags))
        .isEqualTo(Files.readAllBytes(byConfig))
        .isNotEqualTo(Files.readAllBytes(plain));
    assertThat(Ran.irsd("codebook", "generate", "--phase-bits=2", "--states", STATES).err())
        .contains("--states: there are 2");
    assertThat(Ran.irsd("codebook", "generate", "--states", "0,180").err())
        .contains("--states: must have the form");
  }

  private static DaemonConfig patient(DaemonConfig config) {
    return config.withSlot(SlotConfig.ofDeadlineMs(10_000).withWarmUp(false));
  }

  private static double worstErrorDb(Decision decision, CellChannels cells, Rig rig) {
    assertThat(decision.getPredictionsList()).as(decision.toString()).hasSameSizeAs(RECEIVERS);
    double worstDb = 0;
    for (int i = 0; i < RECEIVERS.size(); i++) {
      Reception measured =
          Reception.of(
              RECEIVERS.get(i),
              ComplexVector.of(onAir(cells, i, rig)),
              DecisionCodec.beams(decision));
      worstDb =
          Math.max(
              worstDb, Math.abs(measured.marginDb() - decision.getPredictions(i).getMarginDb()));
    }
    return worstDb;
  }

  /** From the 256 bits that the board latched, with no codebook, tiles or config. */
  private static double[] onAir(CellChannels cells, int receiver, Rig rig) {
    byte[] bits = rig.board("board0").latchedPattern();
    int width = 2 * cells.antennas();
    double[] channel = Arrays.copyOfRange(cells.direct(), receiver * width, (receiver + 1) * width);
    double[] cascaded = cells.cascaded();
    for (int cell = 0; cell < 256; cell++) {
      int bit = (bits[cell / 8] >> (7 - cell % 8)) & 1;
      double re = Math.pow(10, GAINS_DB[bit] / 20) * Math.cos(Math.toRadians(PHASES_DEG[bit]));
      double im = Math.pow(10, GAINS_DB[bit] / 20) * Math.sin(Math.toRadians(PHASES_DEG[bit]));
      for (int n = 0, at = cells.offset(receiver, cell); n < width; n += 2, at += 2) {
        channel[n] += re * cascaded[at] - im * cascaded[at + 1];
        channel[n + 1] += re * cascaded[at + 1] + im * cascaded[at];
      }
    }
    return channel;
  }
}
