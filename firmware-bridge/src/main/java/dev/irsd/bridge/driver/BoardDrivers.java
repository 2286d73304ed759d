package dev.irsd.bridge.driver;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The drivers on the class path: irsd's own, and those of labs. */
public final class BoardDrivers {
  private static final int MOST_FAULTS = 16;
  private static final Map<String, BoardDriver> BY_NAME = load(BoardDriver.class.getClassLoader());

  private BoardDrivers() {}

  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** Letter case is ignored. Throws {@link IllegalArgumentException} for an unknown name. */
  public static BoardDriver named(String name) {
    BoardDriver driver = BY_NAME.get(name.toLowerCase(Locale.ROOT));
    if (driver == null) {
      throw new IllegalArgumentException(
          "no driver has that name; there are " + String.join(", ", names()));
    }
    return driver;
  }

  /** A lab's faulty jar costs its own drivers, and no others. */
  static Map<String, BoardDriver> load(ClassLoader loader) {
    Map<String, BoardDriver> byName = new TreeMap<>();
    Iterator<BoardDriver> found = ServiceLoader.load(BoardDriver.class, loader).iterator();
    for (int faults = 0; faults < MOST_FAULTS; faults++) {
      try {
        found.forEachRemaining(driver -> add(driver, byName));
        break;
      } catch (ServiceConfigurationError | LinkageError fault) {
        log().warn("a board driver did not load: {}", fault.getMessage());
      }
    }
    return byName;
  }

  /** Every command lists the drivers' flags, and most would start the log for nothing. */
  private static Logger log() {
    return LoggerFactory.getLogger(BoardDrivers.class);
  }

  private static boolean hasSoundSettings(BoardDriver driver) {
    Set<String> names = new HashSet<>();
    return driver.settings().stream()
        .allMatch(
            setting -> setting.name().matches("[a-z][a-z0-9_]*") && names.add(setting.name()));
  }

  private static void add(BoardDriver driver, Map<String, BoardDriver> byName) {
    String className = driver.getClass().getName();
    if (!driver.name().matches("[a-z][a-z0-9_-]*")) {
      log()
          .warn("the board driver {} is left out: its name must be one lower-case word", className);
    } else if (!hasSoundSettings(driver)) {
      log()
          .warn(
              "the board driver {} is left out: its settings need distinct lower-case names",
              className);
    } else if (byName.putIfAbsent(driver.name(), driver) != null) {
      log().warn("the board driver {} is left out: another is named {}", className, driver.name());
    }
  }
}
