package dev.irsd.files;

import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.problem.ProblemReader;
import dev.irsd.files.internal.problem.ProblemWriter;
import dev.irsd.model.InvalidInputException;
import java.io.InputStream;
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
      throw ProblemReader.explain(file, fault);
    }
  }

  /** Reads a stream that errors will call by the given name, and leaves it open. */
  public static List<NamedProblem> read(String name, InputStream in) {
    return parse(name, TextFiles.read(name, in, MAX_BYTES));
  }

  public static List<NamedProblem> parse(String name, String text) {
    List<NamedProblem> problems = new ArrayList<>();
    if (JsonCursor.parse(name, text, json -> ProblemReader.readEach(json, problems::add)) == 0) {
      throw new InvalidInputException(name, "holds no problem");
    }
    return List.copyOf(problems);
  }

  /** One problem as a line without its line end, which reads back to the same bits. */
  public static String line(NamedProblem problem) {
    return JsonLines.object(out -> ProblemWriter.writeFields(out, problem));
  }
}
