package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.model.Harvester;
import dev.irsd.model.Modes;
import dev.irsd.net.Addresses;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.Csi;
import dev.irsd.sim.radio.DriftingFrames;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.rig.SimulatedFlash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class EveryCellTest {
  private static final String SURFACE =
      """
      [surface]
      columns = 64
      rows = 64
      every_cell = true
      frequency_ghz = 5.3
      cell_width_mm = 20
      cell_height_mm = 13
      states = [[-2.4, -82], [-2.7, 27]]
      """;

  @TempDir Path folder;

  @Test
  void theLargestSurfaceIsServedFocusedHeldAndReplayed() throws IOException {
    Path file = Files.writeString(folder.resolve("surface.toml"), SURFACE);
    Path recording = folder.resolve("run.mcap");
    SurfaceConfig surface = ConfigFile.readSurface(file);
    DaemonConfig config =
        DaemonConfig.of(
                surface,
                SimulatedFlash.boards(
                    2, surface.codebook(), BoardProtocol.IRSD.driver(), 1_000_000))
            .withSlot(SlotConfig.ofDeadlineMs(500).withWarmUp(false));
    Score score = new Score(config.slot().deadlineNs());
    Rig.Options options = new Rig.Options(List.of(), List.of("--record=" + recording), true, false);
    try (Rig rig = Rig.start(config, options);
        Radio radio = new Radio(rig.connect(), new Judge(score, rig.latches()), decision -> {})) {
      String address = "--address=" + Addresses.describe(rig.daemon().awaitAddress());
      for (Csi.Form form : Csi.Form.values()) {
        serveOne(radio, config, form, score.answered());
      }

      JsonObject offline = focus("--config=" + file, "--json").json();
      assertThat(focus(address, "--set", "--json").json()).isEqualTo(offline);
      Modes focused = Modes.of(new Gson().fromJson(offline.get("modes"), int[].class));
      serveOne(radio, config, Csi.Form.CELLS, score.answered());
      assertThat(rig.latches().now()).isEqualTo(focused);

      Ran.irsd("set", address, "--pattern", "80" + "00".repeat(510) + "01").ok();
      assertThat(rig.latches().now().toList())
          .startsWith(1, 0)
          .endsWith(0, 1)
          .filteredOn(mode -> mode == 1)
          .hasSize(2);
      assertThat(Ran.irsd("status", address).ok())
          .contains("#" + ".".repeat(63) + "\n", ".".repeat(63) + "#\n", "all 4096 tiles");
      Path hex = Files.writeString(folder.resolve("focus.hex"), focus(address, "--hex").ok());
      Ran.irsd("hold", address, "--pattern-file", hex).ok();
      assertThat(rig.latches().now()).isEqualTo(focused);
      assertThat(Ran.irsd("set", address, "--pattern", "FF").err()).contains("has 2 hex digits");
      Ran.irsd("set", address, "1,".repeat(4095) + "free").ok();
      assertThat(rig.latches().now().toList().subList(0, 4095)).containsOnly(1);
      assertThat(rig.log().lines()).allMatch(line -> line.length() < 400);
    }
    assertThat(score.isSound()).isTrue();
    assertThat(score.tally().applied()).isEqualTo(4);
    assertThat(Ran.irsd("replay", recording, "--verify").ok())
        .contains("4 slots gave the same decisions");
  }

  @Test
  void theDemoDrivesEachCellOfTwoOpenSourceRisBoards() {
    Ran.sim(
            "demo",
            "--every-cell",
            "--protocol=opensourceris",
            "--boards=2",
            "--slots=10",
            "--no-warm-up",
            "--deadline-ms=200",
            "--json")
        .assertServed(10);
  }

  @Test
  void aFocusIsPrintedAndDrawnWithoutADaemon() throws IOException {
    Path file = Files.writeString(folder.resolve("surface.toml"), SURFACE);
    Path picture = folder.resolve("focus.png");
    assertThat(focus("--config=" + file, "--draw=" + picture).ok().lines())
        .anyMatch(line -> line.matches("From the front +[.#]{64}"))
        .allMatch(line -> line.length() < 100);
    assertThat(ImageIO.read(picture.toFile()).getWidth()).isPositive();
    assertThat(focus("--config=" + file, "--draw=" + file).err()).contains("also the input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,0,1|surface.frequency_ghz: is missing",
        "0,1,0|--receiver: must lie in front of the surface",
        "0,1e9,1|--receiver: must be from",
        "0,5,1,2|--receiver: must be X,Y,Z",
        "0,NaN,1|--receiver: must be X,Y,Z"
      })
  void aFocusThatCannotBeFoundSaysWhy(String receiver, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("surface.toml"), "surface.every_cell = true");
    Ran ran = Ran.irsd("focus", "-c", file, "--tx", "-1,0,1", "--rx", receiver);
    assertThat(ran.exitCode()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
  }

  @Test
  void badSurfaceFlagsAreNamed() {
    assertThat(Ran.sim("demo", "--cells=8x8").err()).contains("--cells: needs --every-cell");
    assertThat(Ran.sim("demo", "--every-cell", "--cells=65x64").err())
        .contains("--cells: must number 1 to 4096");
    assertThat(Ran.sim("demo", "--every-cell", "--phase-bits=4").err())
        .contains("--phase-bits: must be from 1 to 3");
  }

  private static void serveOne(Radio radio, DaemonConfig config, Csi.Form form, long id)
      throws IOException {
    Scene scene = new Scene(new Setting(2, 1, 0, 0, -100, 0, Harvester.PAPER, 0), id);
    Csi csi = new Csi(form, Double.NEGATIVE_INFINITY, 0, true);
    radio.send(new DriftingFrames(scene, config.codebook(), 0, csi).next(id));
    radio.awaitAnswers();
  }

  private static Ran focus(String... flags) {
    return Ran.irsd(
        Stream.concat(
                Stream.of("focus", "--tx", "-1,0.3,2", "--rx", "0.2,-0.1,0.8"), Stream.of(flags))
            .toArray());
  }
}
