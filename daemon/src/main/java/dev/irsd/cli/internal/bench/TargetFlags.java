package dev.irsd.cli.internal.bench;

import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.InvalidInputException;
import dev.irsd.probing.internal.power.Targets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** A picocli mixin that says which readings should be large, and which small. */
final class TargetFlags {
  private static final double NULL_BELOW_DB = 30;
  private static final double MOST_DB = 300;

  @Option(
      names = "--null",
      arity = "0..1",
      split = ",",
      fallbackValue = "*",
      paramLabel = "RECEIVER",
      description = "Make this receiver's reading small. Without a name, every receiver's.")
  private List<String> nulled = new ArrayList<>();

  @Option(
      names = "--target",
      split = ",",
      paramLabel = "RECEIVER=DB",
      description =
          "The level that a receiver should reach, or with --null stay below. The worst margin is made largest."
              + " Default: the same for all. If some are served and some nulled, the starting level, less 30 dB for a null.")
  private List<String> written = new ArrayList<>();

  private List<Boolean> atMost = List.of();
  private Map<Integer, Double> givenDb = Map.of();

  /** Call it first. */
  void match(List<String> receivers) {
    Set<Integer> nulls = new HashSet<>();
    nulled.stream()
        .filter(name -> !name.equals("*"))
        .forEach(name -> nulls.add(indexOf("--null", name, receivers)));
    atMost =
        IntStream.range(0, receivers.size())
            .mapToObj(i -> nulled.contains("*") || nulls.contains(i))
            .toList();
    givenDb = given(receivers);
    for (int i = 0; i < receivers.size(); i++) {
      if (!isMixed() && !givenDb.isEmpty() && !givenDb.containsKey(i)) {
        throw new InvalidInputException(
            "--target",
            "gives none for \""
                + Spelling.excerpt(receivers.get(i))
                + "\", so the margins cannot be compared");
      }
    }
  }

  /**
   * Among receivers of one kind, only the differences of targets matter. Between a peak and a null
   * their levels matter too, so those that were left open follow the starting pattern's readings.
   */
  Targets targets(List<List<Reading>> start) throws IOException {
    List<Double> levelsDb = new ArrayList<>();
    for (int i = 0; i < atMost.size(); i++) {
      double usualDb =
          isMixed() ? Summary.meanDb(start, i) - (atMost.get(i) ? NULL_BELOW_DB : 0) : 0;
      levelsDb.add(givenDb.getOrDefault(i, usualDb));
    }
    if (levelsDb.contains(Double.NaN)) {
      throw new IOException("the starting pattern gave no reading to set the targets by");
    }
    return new Targets(levelsDb, atMost);
  }

  /** For the log: "peak" or "null" for each receiver, with the target that it was given. */
  String describe() {
    return IntStream.range(0, atMost.size())
        .mapToObj(
            i ->
                (atMost.get(i) ? "null" : "peak")
                    + (givenDb.containsKey(i) ? "=" + givenDb.get(i) : ""))
        .collect(Collectors.joining(" "));
  }

  boolean isNulled(int receiver) {
    return atMost.get(receiver);
  }

  /** The receivers that were given a target. */
  Set<Integer> targeted() {
    return givenDb.keySet();
  }

  private boolean isMixed() {
    return atMost.contains(true) && atMost.contains(false);
  }

  private Map<Integer, Double> given(List<String> receivers) {
    Map<Integer, Double> given = new HashMap<>();
    for (String target : written) {
      int equals = target.lastIndexOf('=');
      double levelDb = CsvText.number(target.substring(equals + 1).strip());
      if (!(Math.abs(levelDb) <= MOST_DB) || (equals < 0 && receivers.size() > 1)) {
        throw new InvalidInputException(
            "--target",
            "must be RECEIVER=DB, within 300 dB of zero, not \"" + Spelling.excerpt(target) + '"');
      }
      int receiver = equals < 0 ? 0 : indexOf("--target", target.substring(0, equals), receivers);
      if (given.put(receiver, levelDb) != null) {
        throw new InvalidInputException(
            "--target", "names \"" + Spelling.excerpt(receivers.get(receiver)) + "\" twice");
      }
    }
    return given;
  }

  private static int indexOf(String flag, String name, List<String> receivers) {
    return receivers.indexOf(
        receivers.contains(name) ? name : Spelling.choose(flag, name, receivers));
  }
}
