package dev.irsd.solver.internal.search;

import static dev.irsd.model.Limits.MAX_MODES;

import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Preselection.Criterion;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.beams.WorkMeter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Applies a {@link Preselection}. A mode's strength is its largest norm over the free tiles. */
public final class Preselector {
  /** Modes of opposite sign are equally strong but for rounding, and are worth having together. */
  private static final double TIE = 1 - 1e-5;

  private final boolean[] kept = new boolean[MAX_MODES];
  private double[] strengths = new double[0];
  private int modes;
  private int keptCount;

  /** Keeps at least one mode. Returns false if the budget ended. */
  boolean select(
      Preselection rule,
      Problem problem,
      PowerConstraints constraints,
      ModeNorms norms,
      WorkMeter workMeter) {
    modes = problem.channels().modes();
    boolean keepsAll = rule.size() >= modes;
    Arrays.fill(kept, 0, modes, keepsAll);
    keptCount = keepsAll ? modes : 0;
    if (keepsAll) {
      return true;
    }
    int rankings = rule.criterion() == Criterion.PER_RECEIVER ? constraints.count : 1;
    if (!rank(rule, rankings, problem.pinnedModes(), constraints, norms, workMeter)) {
      return false;
    }
    if (rule.size() == 0) {
      return keepAboveThreshold(rule, rankings, workMeter);
    }
    for (int turn = 0; keptCount < rule.size(); turn = (turn + 1) % rankings) {
      int strongest = strongestLeft(turn);
      keep(strongest);
      int next = keptCount < rule.size() ? strongestLeft(turn) : -1;
      if (next >= 0 && strength(turn, next) >= TIE * strength(turn, strongest)) {
        keep(next);
      }
      if (workMeter.spend(2 * modes)) {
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
      PowerConstraints constraints,
      ModeNorms norms,
      WorkMeter workMeter) {
    if (strengths.length < rankings * modes) {
      strengths = new double[rankings * modes];
    }
    Arrays.fill(strengths, 0, rankings * modes, 0);
    for (int i = 0; i < constraints.count; i++) {
      boolean weighted = rule.criterion() == Criterion.WEIGHTED && i >= constraints.decoders;
      double weight = weighted ? rule.energyWeight() : 1;
      int row = i % rankings * modes;
      for (int tile = 0; tile < pinned.tiles(); tile++) {
        if (pinned.get(tile) == Modes.NONE) {
          for (int mode = 0; mode < modes; mode++) {
            strengths[row + mode] =
                Math.max(strengths[row + mode], weight * norms.get(tile, mode, i));
          }
          if (workMeter.spend(modes)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean keepAboveThreshold(Preselection rule, int rankings, WorkMeter workMeter) {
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
      if (workMeter.spend(2 * modes)) {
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
  public static int[] keptModes(Preselection rule, Problem problem) {
    PowerConstraints constraints = new PowerConstraints();
    constraints.load(problem);
    WorkMeter workMeter = new WorkMeter();
    ModeNorms norms = new ModeNorms();
    norms.measure(problem.channels(), constraints, workMeter);
    Preselector preselector = new Preselector();
    preselector.select(
        constraints.count == 0 ? Preselection.NONE : rule, problem, constraints, norms, workMeter);
    return IntStream.range(0, problem.channels().modes()).filter(preselector::keeps).toArray();
  }
}
