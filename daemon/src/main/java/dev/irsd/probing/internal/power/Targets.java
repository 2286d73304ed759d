package dev.irsd.probing.internal.power;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each receiver's level should be.
 *
 * @param atMost for each receiver, whether it should stay below its level; empty for none
 */
public record Targets(List<Double> levelsDb, List<Boolean> atMost) {
  /** Beyond this, either way, a level is a receiver's way to say that it has none. */
  static final double MOST_DB = 400;

  public Targets {
    Limits.checkCount("targets_db", levelsDb.size(), Limits.MAX_RECEIVERS);
    levelsDb.forEach(levelDb -> Limits.checkRange("targets_db", levelDb, -MOST_DB, MOST_DB));
    if (!atMost.isEmpty() && atMost.size() != levelsDb.size()) {
      throw new InvalidInputException(
          "at_most", "there are " + atMost.size() + " for " + levelsDb.size() + " targets");
    }
    levelsDb = List.copyOf(levelsDb);
    atMost = atMost.isEmpty() ? Collections.nCopies(levelsDb.size(), false) : List.copyOf(atMost);
  }

  public int receivers() {
    return levelsDb.size();
  }

  /** Positive where the target is met. */
  public double marginDb(int receiver, double levelDb) {
    double overDb = levelDb - levelsDb.get(receiver);
    return atMost.get(receiver) ? -overDb : overDb;
  }

  public double worstMarginDb(List<Double> readDb) {
    return IntStream.range(0, receivers())
        .mapToDouble(i -> marginDb(i, readDb.get(i)))
        .min()
        .orElseThrow();
  }

  boolean hasNull() {
    return atMost.contains(true);
  }
}
