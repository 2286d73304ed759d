package dev.irsd.solver;

import static dev.irsd.model.Limits.MAX_MODES;

import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.solver.Preselection.Criterion;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Applies a {@link Preselection}. A mode's strength is its largest norm over the free tiles. */
final class Preselector {
  /** Modes of opposite sign are equally strong but for rounding, and are worth having together. */
  private static final double TIE = 1 - 1e-5;

  private final boolean[] kept = new boolean[MAX_MODES];
  private double[] strengths = new double[0];
  private int modes;
  private int keptCount;

  /** Keeps at least one mode. Returns false if the budget ended. */
  boolean select(
      Preselection rule, Problem problem, Demands demands, ModeNorms norms, Meter meter) {
    modes = problem.channels().modes();
    boolean keepsAll = rule.size() >= modes;
    Arrays.fill(kept, 0, modes, keepsAll);
    keptCount = keepsAll ? modes : 0;
    if (keepsAll) {
      return true;
    }
    int rankings = rule.criterion() == Criterion.PER_RECEIVER ? demands.count : 1;
    if (!rank(rule, rankings, problem.pinnedModes(), demands, norms, meter)) {
      return false;
    }
    if (rule.size() == 0) {
      return keepAboveThreshold(rule, rankings, meter);
    }
    for (int turn = 0; keptCount < rule.size(); turn = (turn + 1) % rankings) {
      int strongest = strongestLeft(turn);
      keep(strongest);
      int next = keptCount < rule.size() ? strongestLeft(turn) : -1;
      if (next >= 0 && strength(turn, next) >= TIE * strength(turn, strongest)) {
        keep(next);
      }
      if (meter.spend(2 * modes)) {
        return false;
      }
    }
    return true;
  }

  boolean keeps(int mode) {
    return kept[mode];
  }

  int keptCount() {
    return keptCount;
  }

  private boolean rank(
      Preselection rule,
      int rankings,
      Modes pinned,
      Demands demands,
      ModeNorms norms,
      Meter meter) {
    if (strengths.length < rankings * modes) {
      strengths = new double[rankings * modes];
    }
    Arrays.fill(strengths, 0, rankings * modes, 0);
    for (int i = 0; i < demands.count; i++) {
      boolean weighted = rule.criterion() == Criterion.WEIGHTED && i >= demands.decoders;
      double weight = weighted ? rule.energyWeight() : 1;
      int row = i % rankings * modes;
      for (int tile = 0; tile < pinned.tiles(); tile++) {
        if (pinned.get(tile) == Modes.NONE) {
          for (int mode = 0; mode < modes; mode++) {
            strengths[row + mode] =
                Math.max(strengths[row + mode], weight * norms.get(tile, mode, i));
          }
          if (meter.spend(modes)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean keepAboveThreshold(Preselection rule, int rankings, Meter meter) {
    for (int ranking = 0; ranking < rankings; ranking++) {
      double best = 0;
      for (int mode = 0; mode < modes; mode++) {
        best = Math.max(best, strength(ranking, mode));
      }
      boolean relative = rule.criterion() == Criterion.PER_RECEIVER;
      double least = Math.min(best, relative ? rule.threshold() * best : rule.threshold());
      for (int mode = 0; mode < modes; mode++) {
        if (!kept[mode] && strength(ranking, mode) >= least) {
          keep(mode);
        }
      }
      if (meter.spend(2 * modes)) {
        return false;
      }
    }
    return true;
  }

  private int strongestLeft(int ranking) {
    int strongest = -1;
    for (int mode = 0; mode < modes; mode++) {
      if (!kept[mode]
          && (strongest < 0 || strength(ranking, mode) > strength(ranking, strongest))) {
        strongest = mode;
      }
    }
    return strongest;
  }

  private double strength(int ranking, int mode) {
    return strengths[ranking * modes + mode];
  }

  private void keep(int mode) {
    kept[mode] = true;
    keptCount++;
  }

  /** The modes that a rule keeps for a problem, ascending. */
  static int[] keptModes(Preselection rule, Problem problem) {
    Demands demands = new Demands();
    demands.load(problem);
    Meter meter = new Meter();
    ModeNorms norms = new ModeNorms();
    norms.measure(problem.channels(), demands, meter);
    Preselector preselector = new Preselector();
    preselector.select(
        demands.count == 0 ? Preselection.NONE : rule, problem, demands, norms, meter);
    return IntStream.range(0, problem.channels().modes()).filter(preselector::keeps).toArray();
  }
}
