package dev.irsd.sim.internal.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.config.ConfigFile;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class TrialsTest {
  @Test
  void aSoundingIsJudgedOnTheTrueChannel() {
    Trials.Outcome hopeful = Trials.judge(sounded(2e-3, 1e-4), cell(1e-3, 1e-4), 0);
    assertThat(hopeful.met()).isFalse();
    Trials.Outcome careful = Trials.judge(sounded(1e-4, 1e-5), cell(1e-3, 1e-4), 0);
    assertThat(careful.met()).isTrue();
    assertThat(careful.lossDb()).isCloseTo(20, within(0.01));
  }

  @Test
  void aTargetAppliesOnlyToAMeanUnderTheBenchmarksConditions() {
    assertThat(misses(TrialReport.ofSearch(settings(), 1024), 1024, true, 1.4, 1.7)).isTrue();
    assertThat(misses(TrialReport.ofSearch(settings(), 1024), 1024, true, 1.2, 1.7)).isFalse();
    assertThat(misses(TrialReport.ofSearch(settings(), 2048), 2048, true, 0.3, 0.4)).isTrue();
    assertThat(misses(TrialReport.ofSearch(settings(), 1024), 1024, true, 9)).isFalse();
    assertThat(misses(TrialReport.ofSearch(settings("--jitter-db=3"), 1024), 1024, true, 9, 9))
        .isFalse();
    assertThat(misses(TrialReport.ofSounding(settings()), 1100, true, 0.5, 0.5)).isFalse();
    assertThat(misses(TrialReport.ofSounding(settings()), 1101, true, 0.5, 0.5)).isTrue();
    assertThat(misses(TrialReport.ofSounding(settings()), 1100, false, 0.5, 0.5)).isTrue();
  }

  @Test
  void theNoiseIsAsStated() {
    Random random = new Random(1);
    ReadingNoise noise = ReadingNoise.BENCHMARK;
    ComplexVector best = ComplexVector.of(1, 0);
    ComplexVector none = ComplexVector.of(0, 0);
    assertThat(mean(() -> Math.pow(noise.levelDb(best, 0, random), 2)))
        .isCloseTo(0.25, within(0.025));
    assertThat(mean(() -> Math.pow(10, noise.levelDb(none, 0, random) / 10)))
        .isCloseTo(1e-4, within(1e-5));
    assertThat(mean(() -> noise.complex(best, 0, random).squaredDistance(best)))
        .isCloseTo(1e-3, within(1e-4));
  }

  @Test
  void theDefaultCellsAreThoseOfTheExampleConfig() {
    assertThat(settings().surface().codebook())
        .isEqualTo(settings("--surface=../deploy/opensourceris.example.toml").surface().codebook());
  }

  @Test
  void aBenchReplacesItsOwnFilesButNotAUsers(@TempDir Path folder) throws IOException {
    LabFiles files = new LabFiles(folder);
    new Lab(settings(), files, 1).close();
    new Lab(settings("--grpc-port=0"), files, 1).close();
    assertThat(ConfigFile.read(files.config()).network().grpc().port()).isZero();
    Files.writeString(files.config(), "version = 1\n");
    assertThatThrownBy(() -> new Lab(settings(), files, 1))
        .hasMessageContaining("was not written by irs-sim lab");
    assertThat(files.config()).hasContent("version = 1");
  }

  private static double mean(DoubleSupplier value) {
    return DoubleStream.generate(value).limit(5000).average().orElseThrow();
  }

  private static boolean misses(TrialReport report, long sweeps, boolean met, double... lossesDb) {
    for (double lossDb : lossesDb) {
      report.add(new Trials.Outcome(sweeps, lossDb, met));
    }
    return report.missesTarget();
  }

  private static LabSettings settings(String... flags) {
    return CommandLine.populateCommand(new LabFlags(), flags).settings();
  }

  private static Problem sounded(double off, double on) {
    return new Problem(Setting.PAPER.withCounts(1, 1, 0).receivers(), cell(off, on));
  }

  private static Channels cell(double off, double on) {
    return new Channels(1, 1, 2, 1, new double[2], new double[] {off, 0, on, 0});
  }
}
