package dev.irsd.files;

import com.fasterxml.jackson.core.JsonToken;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.problem.ProblemReader;
import dev.irsd.files.internal.problem.ProblemWriter;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Problem files: one JSON object, one a line, or an array of them. */
public final class ProblemFile {
  public static final int VERSION = 1;
  public static final int MAX_BYTES = 128 << 20;

  private ProblemFile() {}

  public static List<NamedProblem> read(Path file) {
    try {
      return parse(file.toString(), TextFiles.read(file, MAX_BYTES));
    } catch (InvalidInputException fault) {
      if (Files.isRegularFile(file)
          && (FileNames.suggestsArrays(file) || FileNames.suggestsTable(file))) {
        throw new InvalidInputException(
            file.toString(), "is no problem file; make one of it with irsd import");
      }
      throw fault;
    }
  }

  /** Reads a stream that errors will call by the given name, and leaves it open. */
  public static List<NamedProblem> read(String name, InputStream in) {
    return parse(name, TextFiles.read(name, in, MAX_BYTES));
  }

  public static List<NamedProblem> parse(String name, String text) {
    List<NamedProblem> problems = JsonCursor.parse(name, text, ProblemFile::readAll);
    if (problems.isEmpty()) {
      throw new InvalidInputException(name, "holds no problem");
    }
    return problems;
  }

  /** One problem as a line without its line end, which reads back to the same bits. */
  public static String line(NamedProblem problem) {
    return JsonLines.object(out -> ProblemWriter.writeFields(out, problem));
  }

  private static List<NamedProblem> readAll(JsonCursor json) throws IOException {
    List<NamedProblem> problems = new ArrayList<>();
    while (json.advance()) {
      if (json.isAt(JsonToken.START_ARRAY)) {
        while (json.nextItem()) {
          problems.add(ProblemReader.read(json));
        }
      } else {
        problems.add(ProblemReader.read(json));
      }
    }
    return List.copyOf(problems);
  }
}
