package dev.irsd.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Problem files: one JSON object, one a line, or an array of them. */
public final class ProblemFile {
  public static final int VERSION = 1;
  public static final int MAX_BYTES = 128 << 20;

  /** Python writes NaN and Infinity. Letting them parse lets us refuse them by their path. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private ProblemFile() {}

  public static List<NamedProblem> read(Path file) {
    return parse(file.toString(), TextFiles.read(file, MAX_BYTES));
  }

  /** Reads a stream that errors will call by the given name, and leaves it open. */
  public static List<NamedProblem> read(String name, InputStream in) {
    return parse(name, TextFiles.read(name, in, MAX_BYTES));
  }

  public static List<NamedProblem> parse(String name, String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        List<NamedProblem> problems = readAll(new JsonCursor(name, parser));
        if (problems.isEmpty()) {
          throw new InvalidInputException(name, "holds no problem");
        }
        return problems;
      } catch (JsonProcessingException e) {
        JsonLocation at = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
        throw new InvalidInputException(
            name + ":" + at.getLineNr(),
            "is not valid JSON at column " + at.getColumnNr() + ": " + describe(e));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  /** Jackson's message, without the parts that speak to programmers. */
  private static String describe(JsonProcessingException fault) {
    String message = fault.getOriginalMessage();
    if (fault instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the file ends in the middle of a problem";
    }
    return message.replaceFirst(
        "(?s)( \\(for \\w+ starting at| \\(not recognized as|: enable `|, from `).*", "");
  }
}
