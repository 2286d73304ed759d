package dev.irsd.files.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredProblemsTest {
  private static final String SAMPLE =
      TextFiles.read(
          Path.of("src/test/resources/dev/irsd/files/problem-version-1.json"),
          ProblemFile.MAX_BYTES);
  private static final NamedProblem PROBLEM = ProblemFile.parse("sample", SAMPLE).get(0);

  @Test
  void problemsPastWhatTheHeapHoldsComeBackWithTheSameBits() {
    // Long names fill the heap's share at once.
    String name = "n".repeat(9 << 20);
    List<NamedProblem> wanted =
        List.of(
            new NamedProblem(name, PROBLEM.problem()),
            new NamedProblem(name + "2", PROBLEM.problem()),
            PROBLEM,
            new NamedProblem(null, PROBLEM.problem().withMaxPowerDbm(0.1 + 0.2)));
    var next = wanted.iterator();
    try (StoredProblems problems =
        read(SAMPLE.repeat(4).getBytes(StandardCharsets.UTF_8), named -> next.next())) {
      assertThat(problems).hasSize(4);
      for (int index : List.of(3, 2)) {
        assertThat(problems.get(index)).isNotSameAs(wanted.get(index));
        assertThat(ProblemFile.line(problems.get(index)))
            .isEqualTo(ProblemFile.line(wanted.get(index)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void joinedFilesWithMarksAndCrlfAreReadAcrossBlocks(String charset) {
    String name = "é📡".repeat(20_001);
    String part = "\uFEFF" + SAMPLE.replace("sample", name).replace("\n", "\r\n");
    try (StoredProblems problems =
        read(part.repeat(3).getBytes(Charset.forName(charset)), named -> named)) {
      assertThat(problems).extracting(NamedProblem::name).containsExactly(name, name, name);
    }
  }

  @Test
  void aLateFaultNamesItsLine() {
    String start = SAMPLE.repeat(200).replace("\n", "\r\n");
    String place = "pipe:" + (start.lines().count() + 1);
    assertRefused(start + "{\"receivers\": [", place + ": is not valid JSON");
    assertRefused(start + "\377", place + ": is not UTF-8 text");
    assertRefused(" []", "pipe: holds no problem");
  }

  private static void assertRefused(String bytes, String start) {
    assertThatThrownBy(() -> read(bytes.getBytes(StandardCharsets.ISO_8859_1), named -> named))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(start);
  }

  private static StoredProblems read(byte[] bytes, UnaryOperator<NamedProblem> change) {
    return StoredProblems.read("pipe", new ByteArrayInputStream(bytes), change);
  }
}
