package dev.irsd.cli.internal.offline;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.bridge.driver.DriverSetting;
import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Gives a command a flag for each setting of each driver, and reads them. A setting whose flag the
 * command has already is offered as {@code --board-NAME}.
 */
final class DriverFlags implements IModelTransformer {
  private static final String LABEL = "VALUE";

  @Override
  public CommandSpec transform(CommandSpec command) {
    Map<String, String> helpByFlag = new LinkedHashMap<>();
    for (BoardDriver driver : drivers()) {
      for (DriverSetting<?> setting : driver.settings()) {
        String help = "For " + driver.name() + ": " + setting.description() + valuesOf(setting);
        helpByFlag.merge(flagOf(setting, command), help, (one, other) -> one + " " + other);
      }
    }
    helpByFlag.keySet().removeAll(command.optionsMap().keySet());
    helpByFlag.forEach(
        (flag, help) ->
            command.addOption(
                OptionSpec.builder(flag)
                    .type(String.class)
                    .paramLabel(LABEL)
                    .description(help.replace("%", "%%"))
                    .build()));
    return command;
  }

  static DriverSettings read(CommandSpec command, BoardDriver driver) {
    Map<String, DriverSetting<?>> own = new LinkedHashMap<>();
    driver.settings().forEach(setting -> own.put(flagOf(setting, command), setting));
    ParseResult parsed = command.commandLine().getParseResult();
    DriverSettings values = DriverSettings.DEFAULTS;
    for (OptionSpec option : parsed.matchedOptions()) {
      String flag = option.longestName();
      DriverSetting<?> setting = own.get(flag);
      if (setting != null) {
        values = with(values, setting, flag, option.getValue());
      } else if (isDrivers(option)) {
        throw new InvalidInputException(flag, "means nothing for " + driver.title());
      }
    }
    return values;
  }

  private static List<BoardDriver> drivers() {
    return BoardDrivers.names().stream().map(BoardDrivers::named).toList();
  }

  private static boolean isDrivers(OptionSpec option) {
    return option.paramLabel().equals(LABEL);
  }

  private static String flagOf(DriverSetting<?> setting, CommandSpec command) {
    String words = setting.name().replace('_', '-');
    OptionSpec taken = command.optionsMap().get("--" + words);
    return (taken == null || isDrivers(taken) ? "--" : "--board-") + words;
  }

  private static String valuesOf(DriverSetting<?> setting) {
    if (setting instanceof DriverSetting.WholeNumbers) {
      return "";
    }
    String words =
        setting instanceof DriverSetting.Choice choice
            ? " One of " + String.join(", ", choice.words()) + "."
            : "";
    return words + " Default: " + setting.defaultValue() + ".";
  }

  private static DriverSettings with(
      DriverSettings values, DriverSetting<?> setting, String flag, String text) {
    if (setting instanceof DriverSetting.Choice choice) {
      return values.with(choice, Spelling.choose(flag, text, choice.words()));
    }
    if (setting instanceof DriverSetting.WholeNumber number) {
      return values.with(number, whole(flag, text, number.least(), number.most()));
    }
    if (setting instanceof DriverSetting.WholeNumbers numbers) {
      return values.with(
          numbers,
          Arrays.stream(text.split(",", -1))
              .map(item -> whole(flag, item, numbers.least(), numbers.most()))
              .toList());
    }
    return values.with((DriverSetting.Text) setting, text);
  }

  private static int whole(String flag, String text, int least, int most) {
    if (text.strip().matches("[+-]?\\d{1,10}")) {
      long value = Long.parseLong(text.strip());
      if (value >= least && value <= most) {
        return (int) value;
      }
    }
    throw new InvalidInputException(
        flag,
        "must be a whole number from "
            + least
            + " to "
            + most
            + ", not \""
            + Spelling.excerpt(text)
            + "\"");
  }
}
