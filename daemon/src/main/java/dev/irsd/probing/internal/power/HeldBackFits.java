package dev.irsd.probing.internal.power;

import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The fits of one log: to all of it, to all but each random fifth, and to all but its last fifth.
 */
final class HeldBackFits {
  static final int FOLDS = 5;

  private final CellValues values;
  private final DistinctPatterns log;
  private final CellGroups groups;
  private final List<Integer> shuffled;
  private final int[] foldOfRow;
  private final PowerFit whole;
  private final List<PowerFit> folds;
  private final PowerFit early;

  HeldBackFits(CellValues values, DistinctPatterns log, CellGroups groups) {
    this.values = values;
    this.log = log;
    this.groups = groups;
    // The fit wants varied patterns first, and a search's log has them in runs of like ones.
    this.shuffled = new ArrayList<>(IntStream.range(0, log.count()).boxed().toList());
    Collections.shuffle(shuffled, new Random(1));
    this.foldOfRow = new int[log.count()];
    for (int at = 0; at < foldOfRow.length; at++) {
      foldOfRow[shuffled.get(at)] = at % FOLDS;
    }
    this.whole = fit(row -> true);
    this.folds =
        IntStream.range(0, FOLDS).mapToObj(fold -> fit(row -> foldOfRow[row] != fold)).toList();
    this.early = fit(row -> row < firstLateRow());
  }

  PowerFit whole() {
    return whole;
  }

  List<double[]> foldLinks(int receiver) {
    return folds.stream().map(fit -> fit.link(receiver).link()).toList();
  }

  int firstLateRow() {
    return log.count() - log.count() / FOLDS;
  }

  /** Each row's amplitude, by the fit that did not see it. */
  double[] forecasts(int receiver) {
    return IntStream.range(0, log.count())
        .mapToDouble(row -> forecast(folds.get(foldOfRow[row]), receiver, row))
        .toArray();
  }

  /** The amplitudes of the last fifth, by the fit to the rows before it. */
  double[] lateForecasts(int receiver) {
    return IntStream.range(firstLateRow(), log.count())
        .mapToDouble(row -> forecast(early, receiver, row))
        .toArray();
  }

  private double forecast(PowerFit fit, int receiver, int row) {
    LinkFit link = fit.link(receiver);
    double[] field = PatternChoice.field(values, link.link(), values.statesOf(modesOf(row)));
    return Math.sqrt(CellValues.power(field[0], field[1]) + link.noise().floor());
  }

  private Modes modesOf(int row) {
    return Modes.of(groups.ofCells(log.patterns().get(row)));
  }

  private PowerFit fit(IntPredicate takesRow) {
    PowerFit fit = new PowerFit(values, groups.count(), log.levelsDb().get(0).length);
    for (int row : shuffled) {
      if (takesRow.test(row)) {
        fit.add(modesOf(row), log.levelsDb().get(row));
      }
    }
    fit.fit();
    fit.settle();
    return fit;
  }
}
