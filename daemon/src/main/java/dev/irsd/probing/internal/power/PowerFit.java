package dev.irsd.probing.internal.power;

import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits {@code amplitude = |direct + sum of cell x value of its state|} to patterns and their
 * readings, for each receiver. It takes them as a search goes, or as a finished log: add them all,
 * then call {@link #fit} once. The earliest patterns should be varied, as random ones are. A
 * pattern that is read twice in a row shows the noise.
 */
public final class PowerFit {
  private static final int FEWEST_IN_BATCH = 32;

  private final CellValues values;
  private final PatternMatrix patterns;
  private final List<LinkFit> links;
  private final List<Integer> repeats = new ArrayList<>();
  private int[] lastStates = new int[0];
  private int fitted;

  public PowerFit(CellValues values, int cells, int receivers) {
    Limits.checkCount("tiles", cells, Limits.MAX_TILES);
    Limits.checkCount("receivers", receivers, Limits.MAX_RECEIVERS);
    this.values = values;
    this.patterns = new PatternMatrix(values, cells);
    this.links = IntStream.range(0, receivers).mapToObj(i -> new LinkFit(patterns)).toList();
  }

  /** Leaves the reading out, and returns false, if one of its levels is none. */
  public boolean add(Modes pattern, double[] levelsDb) {
    if (pattern.tiles() != patterns.cells() || levelsDb.length != links.size()) {
      throw new InvalidInputException(
          "reading", "must have " + patterns.cells() + " modes and " + links.size() + " levels");
    }
    int[] states = values.statesOf(pattern);
    if (!Arrays.stream(levelsDb).allMatch(levelDb -> Math.abs(levelDb) < Targets.MOST_DB)) {
      return false;
    }
    if (Arrays.equals(states, lastStates)) {
      repeats.add(patterns.rows());
    }
    lastStates = states;
    for (int i = 0; i < levelsDb.length; i++) {
      links.get(i).set(patterns.rows(), levelsDb[i]);
    }
    patterns.add(states);
    return true;
  }

  public int readings() {
    return patterns.rows();
  }

  /** Takes in the readings that were added since the last call, a batch at a time. */
  public void fit() {
    while (fitted < readings()) {
      int batch = Math.max(Math.max(FEWEST_IN_BATCH, patterns.cells() / 2), fitted / 8);
      int rows = readings() - fitted < 2 * batch ? readings() : fitted + batch;
      int[] seen = repeats.stream().mapToInt(row -> row).filter(row -> row < rows).toArray();
      links.forEach(link -> link.fit(rows, seen));
      fitted = rows;
    }
  }

  /** The pattern in which the model puts the worst receiver furthest beyond its target. */
  public Modes best(Targets targets) {
    return values.modesOf(choice(targets).anywhere(new int[patterns.cells()]));
  }

  /** What the model expects of each receiver, without noise. */
  public double[] levelsDb(Modes pattern) {
    int[] states = values.statesOf(pattern);
    return links.stream()
        .map(link -> PatternChoice.field(values, link.link(), states))
        .mapToDouble(field -> Decibels.fromRatio(CellValues.power(field[0], field[1])))
        .toArray();
  }

  /** How the model did on readings that it had not seen, for the receiver that it suits least. */
  public ModelCheck check() {
    return links.stream()
        .map(link -> ModelCheck.of(link, fitted / (double) patterns.cells()))
        .max(ModelCheck.WORST_LAST)
        .orElseThrow();
  }

  PatternChoice choice(Targets targets) {
    if (fitted == 0) {
      throw new IllegalStateException("no reading has been fitted");
    }
    return new PatternChoice(values, links, targets);
  }

  /** Call it once after {@link #fit}, when no more readings will come. */
  void settle() {
    links.forEach(LinkFit::settle);
  }

  PatternMatrix patterns() {
    return patterns;
  }

  LinkFit link(int receiver) {
    return links.get(receiver);
  }
}
