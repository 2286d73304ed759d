package dev.irsd.sim.released;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What each class, message or command offers its users and requires of them, as lines of text. A
 * later version may offer more and require less.
 */
final class Listing {
  private static final String REQUIRES = "requires ";
  private static final String INDENT = "  ";

  private final Map<String, Set<String>> factsByOwner = new TreeMap<>();

  static Listing parse(String text) {
    Listing listing = new Listing();
    String owner = "";
    for (String line : text.lines().toList()) {
      if (line.startsWith(INDENT)) {
        listing.offers(owner, line.substring(INDENT.length()));
      } else {
        owner = line;
      }
    }
    return listing;
  }

  void offers(String owner, String fact) {
    factsByOwner.computeIfAbsent(owner, unused -> new TreeSet<>()).add(fact);
  }

  void requires(String owner, String duty) {
    offers(owner, REQUIRES + duty);
  }

  Set<String> owners() {
    return factsByOwner.keySet();
  }

  /** What would fail for a user of this listing who moves to {@code later}. */
  List<String> breaksIn(Listing later) {
    List<String> breaks = new ArrayList<>();
    factsByOwner.forEach(
        (owner, before) -> {
          Set<String> after = later.factsByOwner.get(owner);
          if (after == null) {
            breaks.add(owner + " is gone");
            return;
          }
          before.stream()
              .filter(fact -> !fact.startsWith(REQUIRES) && !isKept(fact, after))
              .forEach(fact -> breaks.add(owner + " lost: " + fact));
          after.stream()
              .filter(fact -> fact.startsWith(REQUIRES) && !before.contains(fact))
              .forEach(fact -> breaks.add(owner + " now " + fact));
        });
    return breaks;
  }

  private static boolean isKept(String fact, Set<String> after) {
    return after.contains(fact) || after.contains(fact.replaceFirst("^protected ", "public "));
  }

  String text() {
    StringBuilder text = new StringBuilder();
    factsByOwner.forEach(
        (owner, facts) -> {
          text.append(owner).append('\n');
          facts.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
    return text.toString();
  }
}
