package dev.irsd.files.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Reads the JSON value under a parser by type. Faults name the file, the line and the path. */
public final class JsonCursor {
  /** Python writes NaN and Infinity. Letting them parse lets us refuse them by their path. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private final String fileName;
  private final JsonParser parser;

  @FunctionalInterface
  public interface Reader<T> {
    T read(JsonCursor json) throws IOException;
  }

  private JsonCursor(String fileName, JsonParser parser) {
    this.fileName = fileName;
    this.parser = parser;
  }

  /** Hands the reader a cursor that stands before the first token. */
  public static <T> T parse(String name, String text, Reader<T> reader) {
    try {
      return parse(name, new StringReader(text), reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same for text of any length. */
  public static <T> T parse(String name, java.io.Reader text, Reader<T> reader) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        return reader.read(new JsonCursor(name, parser));
      } catch (JsonProcessingException e) {
        JsonLocation at = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
        throw new InvalidInputException(
            name + ":" + at.getLineNr(),
            "is not valid JSON at column " + at.getColumnNr() + ": " + describe(e));
      }
    }
  }

  public boolean isScalar() {
    return parser.currentToken().isScalarValue();
  }

  /** For a scalar: whether it is an item of a list, and not the value of a key. */
  public boolean isInList() {
    return parser.getParsingContext().inArray();
  }

  /** Moves to the next token, and says whether there is one. */
  public boolean advance() throws IOException {
    return parser.nextToken() != null;
  }

  public boolean isAt(JsonToken token) {
    return parser.hasToken(token);
  }

  /** Moves to a list's next item, or to its end. */
  public boolean nextItem() throws IOException {
    return advance() && !isAt(JsonToken.END_ARRAY);
  }

  public String key() throws IOException {
    return parser.currentName();
  }

  public void expect(JsonToken token, String expected) throws IOException {
    if (!isAt(token)) {
      throw mismatch(expected);
    }
  }

  public String text() throws IOException {
    expect(JsonToken.VALUE_STRING, "text in quotes");
    return parser.getText();
  }

  public boolean flag() throws IOException {
    if (!parser.currentToken().isBoolean()) {
      throw mismatch("true or false");
    }
    return parser.getBooleanValue();
  }

  public double number() throws IOException {
    if (!parser.currentToken().isNumeric() || !Double.isFinite(parser.getDoubleValue())) {
      throw mismatch("a finite number");
    }
    return parser.getDoubleValue();
  }

  /** Takes 2.0 too, which is how numerical tools often write an index. */
  public int wholeNumber() throws IOException {
    double value = number();
    if (value < 0 || value != (int) value) {
      throw mismatch("a whole number from 0 to " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  public InvalidInputException fault(String reason) {
    return new InvalidInputException(place(), reason);
  }

  public String place() {
    String path = path();
    return path.isEmpty() ? line() : line() + ": " + path;
  }

  public String line() {
    return fileName + ":" + parser.currentTokenLocation().getLineNr();
  }

  /** The path of the present value; at a bracket, that of the list or object it belongs to. */
  public String path() {
    JsonStreamContext context = parser.getParsingContext();
    if (isAt(JsonToken.START_ARRAY) || isAt(JsonToken.START_OBJECT)) {
      context = context.getParent();
    }
    StringBuilder path = new StringBuilder();
    for (; !context.inRoot(); context = context.getParent()) {
      String key = Objects.requireNonNullElse(context.getCurrentName(), "");
      path.insert(
          0,
          context.inArray() ? "[" + context.getCurrentIndex() + "]" : "." + Spelling.excerpt(key));
    }
    return path.substring(path.indexOf(".") == 0 ? 1 : 0);
  }

  private InvalidInputException mismatch(String expected) throws IOException {
    String found =
        switch (parser.currentToken()) {
          case START_ARRAY -> "a list";
          case START_OBJECT -> "an object";
          case VALUE_STRING -> "the text \"" + Spelling.excerpt(parser.getText()) + "\"";
          default -> Spelling.excerpt(parser.getText());
        };
    return fault("must be " + expected + ", not " + found);
  }

  /** Jackson's message, without the parts that speak to programmers. */
  private static String describe(JsonProcessingException fault) {
    String message = fault.getOriginalMessage();
    if (fault instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the file is cut short";
    }
    return message.replaceFirst(
        "(?s)( \\(for \\w+ starting at| \\(not recognized as|: enable `|, from `).*", "");
  }
}
