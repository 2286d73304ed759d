package dev.irsd.importing.internal.listing;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Writes words so that a POSIX shell reads them back unchanged. */
public final class ShellWords {
  private ShellWords() {}

  public static String line(List<String> words) {
    return words.stream().map(ShellWords::quoted).collect(joining(" "));
  }

  public static String quoted(String word) {
    return word.matches("[\\w.,/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
