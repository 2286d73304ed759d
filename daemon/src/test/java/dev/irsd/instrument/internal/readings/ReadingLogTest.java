package dev.irsd.instrument.internal.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingLogTest {
  private static final Path SAMPLE = Path.of("src/test/resources/readings/version-1.csv");
  private static final LogHeading HEADING =
      new LogHeading(
          "sweep",
          "modes=3",
          4,
          2,
          1,
          2,
          1,
          "0123456789012345",
          List.of("user", "=far, left"),
          true);

  @TempDir Path folder;

  @Test
  void theKeptSampleOpensWholeAndIsWhatIsWritten() throws IOException {
    ReadingLog log = ReadingLog.read(SAMPLE).orElseThrow();
    assertThat(log.heading()).isEqualTo(HEADING);
    assertThat(log.rows()).map(LogRow::counts).containsExactly(true, false, false, true, true);
    assertThat(log.rows().get(3))
        .isEqualTo(
            new LogRow(
                LogRow.Kind.STEP,
                1,
                1790000000.875,
                "_1_1",
                "_55",
                List.of(new Reading(-48.0625, 95.5), new Reading(-66.0001, 12)),
                true));
    Path copy = folder.resolve("copy.csv");
    LogWriter.create(copy, HEADING, log.rows()).close();
    assertThat(copy).hasSameBinaryContentAs(SAMPLE);
  }

  @Test
  void aLogThatIsCutAnywhereKeepsItsWholeRowsAndCountsNoOther() throws IOException {
    String text = Files.readString(SAMPLE);
    List<LogRow> all = ReadingLog.read(SAMPLE).orElseThrow().rows();
    Path file = folder.resolve("cut.csv");
    for (int end = text.indexOf('\n') + 1; end <= text.length(); end++) {
      Files.writeString(file, text.substring(0, end) + "\0".repeat(end % 2));
      int whole =
          (int)
                  text.substring(0, Math.min(end + 1, text.length()))
                      .chars()
                      .filter(c -> c == '\n')
                      .count()
              - 1;
      List<LogRow> rows = ReadingLog.read(file).map(ReadingLog::rows).orElse(List.of());
      assertThat(rows.subList(0, whole)).isEqualTo(all.subList(0, whole));
      assertThat(rows.subList(whole, rows.size())).noneMatch(LogRow::held);
      LogWriter.append(file, HEADING, rows).orElseThrow().close();
      assertThat(Files.readString(file)).endsWith("\n").hasLineCount(rows.size() + 1);
    }
  }

  @Test
  void aChangedLogIsRefusedWithItsPlace() throws IOException {
    assertRefused("\n1,sweep", "\n2,sweep", "bad.csv:2", "needs a newer irsd");
    assertRefused("-90.0000", "#####", "bad.csv:4", "column 15 must be a number");
    assertRefused("_55", "55", "bad.csv:4", "digits after an underscore");
    assertRefused("time_s", "when", "bad.csv:1", "time_s");
    assertRefused("45,best", "46,best", "bad.csv:6", "codebook 0123456789012346");
    assertRefused(",3.0000,0", "", "bad.csv:4", "has 17 cells");
  }

  @Test
  void movedAndAddedColumnsChangeNothingButAreNotWrittenTo() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("moved.csv"),
            Files.readString(SAMPLE).replaceAll("(?m)^(.*),(\\w+)$", "$2,remark,$1"));
    ReadingLog log = ReadingLog.read(file).orElseThrow();
    assertThat(log).isEqualTo(ReadingLog.read(SAMPLE).orElseThrow());
    assertThat(LogWriter.append(file, HEADING, log.rows())).isEmpty();
  }

  @Test
  void twoRunsCannotShareALog() throws IOException {
    try (LogWriter first = LogWriter.create(folder.resolve("run.csv"), HEADING, List.of())) {
      assertThatThrownBy(() -> LogWriter.append(first.file(), HEADING, List.of()))
          .hasMessageContaining("another run");
    }
  }

  private void assertRefused(String old, String changed, String... words) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad.csv"), Files.readString(SAMPLE).replace(old, changed));
    assertThatThrownBy(() -> ReadingLog.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }
}
