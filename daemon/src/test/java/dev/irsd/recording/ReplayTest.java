package dev.irsd.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.cli.Irsd;
import dev.irsd.cli.Programs;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Modes;
import dev.irsd.solver.Solvers;
import dev.irsd.v1.Decision;
import dev.irsd.v1.SolveStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  @TempDir Path folder;

  @Test
  void aNewRecordingAndTheKeptOneOfThisRevisionVerifyBitForBit() throws IOException {
    Path kept = Recordings.KEPT.resolveSibling("revision-" + Solvers.revision() + ".mcap");
    for (Path file : List.of(kept, Recordings.write(folder.resolve("new.mcap")))) {
      assertThat(replay(0, file, "--verify"))
          .startsWith("8 slots gave the same decisions")
          .doesNotContain("cut 0")
          .contains("1 more frames");
    }
  }

  @Test
  void theReleasedRecordingIsCheckedForWhatMustStillAgree() {
    assertThat(replay(0, Recordings.KEPT, "--verify"))
        .startsWith("8 slots were decided by solver revision 1")
        .contains("beams of 7 slots", "4 slots that both revisions prove", "1 more frames");
  }

  @Test
  void falseBeamsAndFalseProofsOfAnotherRevisionAreFound() throws IOException {
    assertThat(
            replay(
                1,
                changed(
                    Recordings.KEPT,
                    100,
                    decision ->
                        decision.toBuilder()
                            .clearEnergyBeams()
                            .setBeams(
                                0,
                                decision.getBeams(0).toBuilder()
                                    .setWeights(0, 0)
                                    .setWeights(1, 0)
                                    .setWeights(2, 0)
                                    .setWeights(3, 0))
                            .build()),
                "--verify"))
        .contains("slot 0 (frame 100) differs in its beams, which fall short at");
    assertThat(
            replay(
                1,
                changed(
                    Recordings.KEPT,
                    100,
                    decision ->
                        decision.toBuilder().setPowerW(decision.getPowerW() * 1.01).build()),
                "--verify"))
        .contains("the optima are 0.043 dB apart");
    assertThat(
            replay(
                1,
                changed(
                    Recordings.KEPT,
                    100,
                    decision ->
                        decision.toBuilder()
                            .setStatus(SolveStatus.SOLVE_STATUS_INFEASIBLE)
                            .build()),
                "--verify"))
        .contains("only one revision finds it feasible");
  }

  @Test
  void infeasibleSlotsThatWereRecordedWithoutTheirCausesVerify() {
    Path kept = Recordings.KEPT.resolveSibling("version-1-infeasible.mcap");
    assertThat(replay(0, kept)).contains("2 infeasible");
    assertThat(replay(0, kept, "--verify")).contains("3 slots that both revisions prove agree");
  }

  @Test
  void theCausesOfInfeasibleSlotsReplayWhereverTheDeadlineFell() throws IOException {
    Path file = folder.resolve("infeasible.mcap");
    try (Recorder recorder = Recordings.start(Shelf.single(file))) {
      Recordings.play(recorder, 30, -60);
    }
    assertThat(replay(0, file, "--csv")).contains("alone needs at least", "it would take");
    assertThat(replay(0, file, "--verify")).startsWith("30 slots").doesNotContain("cut 0");
  }

  @Test
  void saysHowToSaveRowsBeforeItPrintsAny() {
    assertThat(replay(2, Recordings.KEPT, "--csv", "out.csv"))
        .hasLineCount(1)
        .contains("--csv > out.csv");
    assertThat(replay(2, Recordings.KEPT, "--slot", "2", "p.json")).contains("--slot 2 > p.json");
  }

  @Test
  void namesTheFirstDifferenceDownToOneBit() throws IOException {
    Path file = changed(Recordings.write(folder.resolve("new.mcap")), 103, ReplayTest::nudged);
    assertThat(replay(1, file, "--verify"))
        .contains(
            "slot 3 (frame 103) differs in beams[0].weights[1]: recorded", "after 3 good slots");
  }

  @Test
  void aCutIsSaidAndPassesButDamageFails() throws IOException {
    byte[] bytes = Files.readAllBytes(Recordings.KEPT);
    Path file = Files.write(folder.resolve("f.mcap"), Arrays.copyOf(bytes, bytes.length - 200));
    assertThat(replay(0, file, "--verify")).contains("8 slots", "is cut short");
    bytes[500] ^= 1;
    assertThat(replay(1, Files.write(file, bytes), "--verify"))
        .contains("damaged in the record at byte 29: its CRC fails");
    assertThat(replay(2, Files.writeString(file, "{}"), "--verify")).contains("is not a recording");
  }

  @Test
  void exportsRowsAndProblemsAndAnswersWhatIf() {
    assertThat(replay(0, Recordings.KEPT, "--csv").lines())
        .hasSize(10)
        .anyMatch(row -> row.contains(",rejected,") && row.endsWith(",'=cmd: is bad"));
    assertThat(
            ProblemFile.parse("p", replay(0, Recordings.KEPT, "--slot", "2"))
                .get(0)
                .problem()
                .pinnedModes())
        .isEqualTo(Modes.of(1, Modes.NONE));
    assertThat(replay(2, Recordings.KEPT, "--slot", "8")).contains("from 0 to 7");
    assertThat(replay(0, Recordings.KEPT)).contains("board board0: down", "1 surface_unconfirmed");
    assertThat(replay(0, Recordings.KEPT, "--preselect-size", "1", "--budget-ms", "10000"))
        .contains("what if", "It would have cost");
    assertThat(replay(0, Recordings.KEPT, "--solver", "no-irs", "--budget-ms", "10000"))
        .contains("It would have cost");
  }

  private Path changed(Path original, long frameId, UnaryOperator<Decision> change)
      throws IOException {
    Path file = folder.resolve("changed.mcap");
    try (OutputStream out = Files.newOutputStream(file);
        InputStream in = Files.newInputStream(original)) {
      McapWriter writer = new McapWriter(out);
      new McapReader("kept", in)
          .read(
              (timeNs, message) ->
                  writer.add(
                      timeNs,
                      message instanceof Decision decision && decision.getFrameId() == frameId
                          ? change.apply(decision)
                          : message));
      writer.finish();
    }
    return file;
  }

  private static Decision nudged(Decision decision) {
    Decision.Builder changed = decision.toBuilder();
    changed.getBeamsBuilder(0).setWeights(1, Math.nextUp(decision.getBeams(0).getWeights(1)));
    return changed.build();
  }

  private static String replay(int exitCode, Path file, String... flags) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int found =
        Programs.commandLine(new Irsd())
            .setOut(out)
            .setErr(out)
            .execute(
                Stream.concat(Stream.of("replay", file.toString()), Stream.of(flags))
                    .toArray(String[]::new));
    assertThat(found).as(text.toString()).isEqualTo(exitCode);
    return text.toString();
  }

  @Test
  void aRecordingNeverTakesThePlaceOfAFile(@TempDir Path own) throws IOException {
    Path earlier = Files.copy(Recordings.KEPT, own.resolve("earlier.mcap"));
    assertThatThrownBy(() -> Shelf.single(earlier)).hasMessageContaining("would be lost");
    assertThat(earlier).hasSameBinaryContentAs(Recordings.KEPT);
  }
}
