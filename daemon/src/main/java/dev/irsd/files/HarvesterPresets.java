package dev.irsd.files;

import dev.irsd.model.Harvester;
import java.util.List;

/** The harvester curves that users can call by name. */
public final class HarvesterPresets {
  public static final List<String> NAMES = List.of("paper", "gentle", "paper_printed");

  private HarvesterPresets() {}

  public static Harvester named(String place, String written) {
    return switch (Spelling.choose(place, written, NAMES)) {
      case "paper" -> Harvester.PAPER;
      case "gentle" -> Harvester.GENTLE;
      default -> Harvester.PAPER_PRINTED;
    };
  }
}
