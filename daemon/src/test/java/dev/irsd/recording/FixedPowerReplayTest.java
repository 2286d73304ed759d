package dev.irsd.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.v1.RecordedSetup;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixedPowerReplayTest {
  private static final Path KEPT = Recordings.KEPT.resolveSibling("version-2.mcap");
  private static final Harvester MEASURED =
      Harvester.measured(
          new HarvestCurve(
              List.of(new HarvestCurve.Point(-20, 0.1), new HarvestCurve.Point(20, 50_000))));

  @TempDir Path folder;

  @Test
  void slotsAtAFixedPowerReplayBitForBit() throws IOException {
    Verifier verifier = new Verifier();
    new Recording().read(record("a.mcap", FixedPowerReplayTest::atFixedPower), verifier);
    assertThat(verifier.verified()).isEqualTo(Recordings.SLOTS);
  }

  @Test
  void onlyAFileThatNeedsItRisesToVersion2() throws IOException {
    assertThat(versions(record("a.mcap", problem -> problem))).containsOnly(1);
    assertThat(versions(record("b.mcap", FixedPowerReplayTest::measured))).endsWith(2);
    assertThat(
            versions(
                record(
                    "c.mcap",
                    problem -> problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(30))))
        .endsWith(2);
  }

  @Test
  void theKeptSampleOpensWhole() throws IOException {
    List<Problem> problems = new ArrayList<>();
    Tally tally = new Tally();
    new Recording()
        .read(
            KEPT,
            slot -> {
              tally.add(slot.decision());
              if (slot.request() != null) {
                problems.add(slot.request().problem());
              }
            });
    assertThat(problems)
        .hasSize(Recordings.SLOTS)
        .allSatisfy(
            problem -> {
              assertThat(problem.objective()).isEqualTo(Objective.MAX_MARGIN);
              assertThat(problem.receivers()).isEqualTo(measured(problem).receivers());
            });
    assertThat(tally.meanCommonMarginDb()).isFinite();
    StringBuilder rows = new StringBuilder();
    new Recording().read(KEPT, new SlotRows(rows, true));
    assertThat(rows.toString().lines().findFirst().orElseThrow())
        .endsWith("reason,common_margin_db,common_margin_bound_db,short_receivers");
  }

  @Test
  void aWhatIfRunComparesMargins() throws IOException {
    WhatIf whatIf =
        new WhatIf(
            config -> config,
            problem -> problem.withMaxPowerDbm(33),
            OptionalLong.of(30_000_000_000L));
    new Recording().read(KEPT, whatIf);
    assertThat(whatIf.savingsDb().getCount()).isZero();
    assertThat(whatIf.marginGainsDb().getMin()).isPositive();
    assertThat(whatIf.other().meanPowerDbm()).isCloseTo(33, within(0.01));
  }

  private Path record(String name, UnaryOperator<Problem> restate) throws IOException {
    Path file = folder.resolve(name);
    try (Recorder recorder = Recordings.start(Shelf.single(file))) {
      Recordings.play(recorder, Recordings.SLOTS, restate);
    }
    return file;
  }

  static Problem atFixedPower(Problem problem) {
    return measured(problem).withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(30);
  }

  private static Problem measured(Problem problem) {
    return problem.withReceivers(
        problem.receivers().stream()
            .<Receiver>map(
                receiver ->
                    receiver instanceof EnergyReceiver energy
                        ? new EnergyReceiver(energy.id(), energy.minHarvestUw(), MEASURED)
                        : receiver)
            .toList());
  }

  private static List<Integer> versions(Path file) throws IOException {
    List<Integer> versions = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file)) {
      new McapReader("test", in)
          .read(
              (timeNs, message) -> {
                if (message instanceof RecordedSetup setup) {
                  versions.add(setup.getFormatVersion());
                }
              });
    }
    return versions;
  }
}
