package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.grpc.DecisionCodec;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.cli.Ran;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.rig.Rig;
import dev.irsd.v1.Decision;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon against the compiled ATmega328P firmware, under simavr. */
@Tag("peers")
@Timeout(120)
class AvrFirmwareTest {
  @Test
  void theShiftRegistersHoldTheCodebooksPatternForEachDecision(@TempDir Path folder)
      throws Exception {
    String surface =
        "[slot]\ndeadline_ms = 500\nwarm_up = false\n[codebook]\nphase_bits = 2\n[[board]]\nid = 42\nport = ";
    Path table = folder.resolve("table.h");
    Ran.irsd(
            "codebook",
            "export",
            "--config",
            Files.writeString(folder.resolve("c.toml"), surface + "'none'"),
            "--out",
            table)
        .ok();
    FirmwareBuild.make("avr", "emulator", "TABLE=" + table, "TILES=3", "BOARD_ID=42");
    Process emulator =
        new ProcessBuilder(
                FirmwareBuild.FOLDER + "/emulator", FirmwareBuild.FOLDER + "/irs.elf", "150")
            .redirectErrorStream(true)
            .start();
    try {
      String port = next(emulator, "port ");
      DaemonConfig config = ConfigFile.parse("avr", surface + "'" + port + "'");
      assertThat(next(emulator, "latch ")).isEqualTo(pattern(config.codebook(), List.of(0, 0, 0)));
      playSlots(config, emulator);
      String raw = "0123456789".repeat(30);
      Ran.irsd("board", "set", port, "--pattern", raw).ok();
      assertThat(next(emulator, "latch ")).isEqualTo(raw);

      setEveryCell(port, emulator);
    } finally {
      emulator.destroy();
    }
  }

  private static void playSlots(DaemonConfig config, Process emulator) throws Exception {
    BlockingQueue<Decision> decisions = new LinkedBlockingQueue<>();
    Draws draws = new Draws(Setting.PAPER, config.codebook());
    try (Rig rig = Rig.start(config, new Rig.Options(List.of(), List.of(), false, false));
        Radio radio = new Radio(rig.connect(), new Judge(new Score(0), null), decisions::add)) {
      for (int id = 0; id < 25; id++) {
        Problem problem = draws.full(id);
        radio.send(new RadioSlot(FrameCodec.encode(id, problem, ""), problem));
        Decision decision = decisions.take();
        assertThat(DecisionCodec.outcomeOf(decision).hasBeams()).as(decision.getReason()).isTrue();
        assertThat(next(emulator, "latch "))
            .isEqualTo(pattern(config.codebook(), decision.getModesList()));
      }
    }
  }

  /** With the same flash, which knows only three tiles and their codebook. */
  private static void setEveryCell(String port, Process emulator) throws InterruptedException {
    DaemonConfig config =
        ConfigFile.parse(
            "cells",
            """
            surface = { tiles_across = 30, tiles_down = 20 }
            codebook = { steps_x = 1, steps_y = 1, wavefront_phases = 4, phase_bits = 2 }
            [[board]]
            flashed = { tiles_across = 3, tiles_down = 1 }
            """
                + "port = '"
                + port
                + "'");
    try (Surface surface =
        SerialSurface.open(
            config.boards(), new CodebookTable(config.codebook()), System::nanoTime)) {
      while (!surface.boards().get(0).up()) {
        Thread.sleep(5);
      }
      for (int seed = 0; seed < 5; seed++) {
        int[] levels = new Random(seed).ints(600, 0, 4).toArray();
        SurfaceState state = surface.apply(levels, System.nanoTime() + 30_000_000_000L);
        StringBuilder hex = new StringBuilder();
        for (int place = 0; place < 600; place += 2) {
          int cell = place % 200 / 10 * 30 + place / 200 * 10 + place % 10;
          hex.append(Integer.toHexString(4 * levels[cell] + levels[cell + 1]));
        }
        assertThat(state.tiles().stream().mapToInt(SurfaceState.Tile::mode).toArray())
            .isEqualTo(levels);
        assertThat(next(emulator, "latch ")).isEqualTo(hex.toString());
      }
    }
  }

  /** Two cells of two bits are one hex digit. */
  private static String pattern(Codebook codebook, List<Integer> modes) {
    StringBuilder hex = new StringBuilder();
    for (int mode : modes) {
      for (int cell = 0; cell < 200; cell += 2) {
        hex.append(
            Integer.toHexString(
                (int)
                    (16 * codebook.phaseTurns(mode, cell)
                        + 4 * codebook.phaseTurns(mode, cell + 1))));
      }
    }
    return hex.toString();
  }

  private static String next(Process emulator, String prefix) {
    return emulator
        .inputReader()
        .lines()
        .filter(line -> line.startsWith(prefix))
        .findFirst()
        .orElseThrow()
        .substring(prefix.length());
  }
}
