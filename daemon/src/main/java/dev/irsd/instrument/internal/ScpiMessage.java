package dev.irsd.instrument.internal;

import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One line to send, which may join several commands with semicolons.
 *
 * @param queries those of its commands that are answered, in order
 */
record ScpiMessage(String text, List<String> queries) {
  static final int MAX_CHARS = 4096;

  static final ScpiMessage IDENTIFY = of("", "*IDN?");
  static final ScpiMessage COMPLETE = of("", "*OPC?");
  static final ScpiMessage CLEAR = of("", "*CLS");
  static final ScpiMessage NEXT_ERROR = of("", "SYST:ERR?");

  static ScpiMessage of(String key, String written) {
    String text = written.strip();
    if (text.isEmpty() || text.length() > MAX_CHARS) {
      throw new InvalidInputException(key, "a command must have 1 to " + MAX_CHARS + " characters");
    }
    if (text.contains("\n") || text.contains("\r")) {
      throw new InvalidInputException(
          key, quote(text) + " holds a line break; give each command as an item of a list");
    }
    if (!text.matches("[\\t -~]*")) {
      throw new InvalidInputException(
          key, quote(text) + " holds a character that is not plain ASCII, such as a curly quote");
    }
    if (withoutStrings(text).matches(".*[\"'].*")) {
      throw new InvalidInputException(key, quote(text) + " opens a quote and does not close it");
    }
    return new ScpiMessage(
        text, split(text).stream().filter(part -> withoutStrings(part).contains("?")).toList());
  }

  /** Splits a message or a reply at the semicolons that are outside quotes. */
  static List<String> split(String line) {
    String bare = withoutStrings(line);
    List<String> parts = new ArrayList<>();
    int start = 0;
    while (start < line.length()) {
      int semicolon = bare.indexOf(';', start);
      int end = semicolon < 0 ? line.length() : semicolon;
      parts.add(line.substring(start, end).strip());
      start = end + 1;
    }
    return parts;
  }

  static String quote(String text) {
    return "\"" + Spelling.excerpt(text) + "\"";
  }

  static boolean asksCompletion(String query) {
    return query.equalsIgnoreCase("*OPC?");
  }

  boolean endsWithCompletion() {
    List<String> parts = split(text);
    return asksCompletion(parts.get(parts.size() - 1));
  }

  String quoted() {
    return quote(text);
  }

  /** Blanks out each quoted string, and keeps the length. */
  private static String withoutStrings(String line) {
    char[] bare = line.toCharArray();
    for (int at = 0; at < bare.length; at++) {
      int close = bare[at] == '"' || bare[at] == '\'' ? line.indexOf(bare[at], at + 1) : -1;
      if (close >= 0) {
        Arrays.fill(bare, at, close + 1, ' ');
      }
    }
    return new String(bare);
  }
}
