package dev.irsd.bridge.driver;

import java.util.List;

/**
 * A setting that a driver declares. It is a key of {@code [board.settings]}, and with dashes for
 * its underscores a flag of {@code irsd board}. irsd checks each value before the driver sees it.
 */
public sealed interface DriverSetting<T> {
  /** In lower case, such as {@code first_corner}. */
  String name();

  /** A sentence for {@code --help}. */
  String description();

  T defaultValue();

  /** One of some words in lower case. The first is the default. */
  record Choice(String name, String description, List<String> words)
      implements DriverSetting<String> {
    public Choice {
      words = List.copyOf(words);
    }

    @Override
    public String defaultValue() {
      return words.get(0);
    }
  }

  /** Any text. */
  record Text(String name, String description, String defaultValue)
      implements DriverSetting<String> {}

  /** A whole number in a range, which includes its ends. */
  record WholeNumber(String name, String description, int least, int most, Integer defaultValue)
      implements DriverSetting<Integer> {}

  /** A list of whole numbers in a range. It is empty by default. */
  record WholeNumbers(String name, String description, int least, int most)
      implements DriverSetting<List<Integer>> {
    @Override
    public List<Integer> defaultValue() {
      return List.of();
    }
  }
}
