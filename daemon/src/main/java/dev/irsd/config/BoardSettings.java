package dev.irsd.config;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.bridge.driver.DriverSetting;
import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import java.util.List;
import java.util.Optional;

/** The {@code [board.settings]} table, whose keys each driver declares for itself. */
final class BoardSettings {
  static final String NAME = "settings";

  private static final List<String> KEYS =
      BoardDrivers.names().stream()
          .flatMap(name -> BoardDrivers.named(name).settings().stream())
          .map(DriverSetting::name)
          .distinct()
          .toList();

  static final TomlSchema SCHEMA = TomlSchema.of(KEYS.toArray(String[]::new));

  private BoardSettings() {}

  static DriverSettings read(TomlSection board, BoardDriver driver) {
    TomlSection table = board.table(NAME);
    List<String> own = driver.settings().stream().map(DriverSetting::name).toList();
    for (String key : KEYS) {
      if (table.has(key) && !own.contains(key)) {
        throw table.fault(key, "means nothing for " + driver.title());
      }
    }
    DriverSettings values = DriverSettings.DEFAULTS;
    for (DriverSetting<?> setting : driver.settings()) {
      values = read(table, setting, values);
    }
    return values;
  }

  static void write(BoardSpec board, TomlWriter out) {
    if (board.driver().settings().isEmpty()) {
      return;
    }
    out.table(BoardTables.NAME + "." + NAME);
    for (DriverSetting<?> setting : board.driver().settings()) {
      if (setting instanceof DriverSetting.WholeNumber number) {
        out.integer(number.name(), board.settings().get(number));
      } else if (setting instanceof DriverSetting.WholeNumbers numbers) {
        out.integers(numbers.name(), board.settings().get(numbers));
      } else {
        out.text(setting.name(), board.settings().get(setting).toString());
      }
    }
  }

  private static DriverSettings read(
      TomlSection table, DriverSetting<?> setting, DriverSettings values) {
    String key = setting.name();
    if (setting instanceof DriverSetting.Choice choice) {
      return with(values, choice, table.choice(key, choice.words()));
    }
    if (setting instanceof DriverSetting.WholeNumber number) {
      return with(
          values,
          number,
          table.longInteger(key, number.least(), number.most()).map(Long::intValue));
    }
    if (setting instanceof DriverSetting.WholeNumbers numbers) {
      return with(values, numbers, table.integers(key, numbers.least(), numbers.most()));
    }
    return with(values, (DriverSetting.Text) setting, table.text(key));
  }

  private static <T> DriverSettings with(
      DriverSettings values, DriverSetting<T> setting, Optional<T> given) {
    return given.map(value -> values.with(setting, value)).orElse(values);
  }
}
