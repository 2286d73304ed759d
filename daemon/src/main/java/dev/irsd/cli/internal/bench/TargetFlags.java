package dev.irsd.cli.internal.bench;

import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.probing.internal.power.Targets;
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
  private static final double NULL_BELOW_DB = 40;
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
              + " Default: the same for all, and 40 dB less for a null.")
  private List<String> written = new ArrayList<>();

  Targets targetsFor(List<String> receivers) {
    Set<Integer> nulls = new HashSet<>();
    nulled.stream()
        .filter(name -> !name.equals("*"))
        .forEach(name -> nulls.add(indexOf("--null", name, receivers)));
    List<Boolean> atMost =
        IntStream.range(0, receivers.size())
            .mapToObj(i -> nulled.contains("*") || nulls.contains(i))
            .toList();
    Map<Integer, Double> given = given(receivers);
    double servedDb =
        given.keySet().stream().filter(i -> !atMost.get(i)).mapToDouble(given::get).min().orElse(0);
    boolean servesAny = atMost.contains(false);
    List<Double> levelsDb = new ArrayList<>();
    for (int i = 0; i < receivers.size(); i++) {
      boolean followsTheServed = servesAny && atMost.get(i);
      if (!given.isEmpty() && !given.containsKey(i) && !followsTheServed) {
        throw new InvalidInputException(
            "--target",
            "gives none for \""
                + Spelling.excerpt(receivers.get(i))
                + "\", so the margins cannot be compared");
      }
      levelsDb.add(given.getOrDefault(i, followsTheServed ? servedDb - NULL_BELOW_DB : 0));
    }
    return new Targets(levelsDb, atMost);
  }

  /** For the log: each receiver's target, after "peak" or "null". */
  static String describe(Targets targets) {
    return IntStream.range(0, targets.receivers())
        .mapToObj(i -> (targets.atMost().get(i) ? "null=" : "peak=") + targets.levelsDb().get(i))
        .collect(Collectors.joining(" "));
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
