package dev.irsd.solver.internal.search;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Beams;
import dev.irsd.model.Channels;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.model.Solution.Status;
import dev.irsd.model.Vectors;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.beams.ChoiceSolver;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.beams.SolvedChoice;
import dev.irsd.solver.internal.beams.WorkMeter;
import java.util.Arrays;

/**
 * What every strategy shares during one solve: the candidates, the work meter and the best answer.
 *
 * <p>Searches lower a cost in watts, and need not know the objective. It is the power itself, or
 * for the best margin the given power over the margin as a ratio. A bound that leaves out
 * interference is proportional to the needs, so at the plain needs it bounds either cost. Only
 * {@link ChoiceSolver} and {@link #finish} tell the two apart.
 */
public final class SearchState {
  public final WorkMeter workMeter = new WorkMeter();
  public final IterationCounts counts = new IterationCounts();
  public final SeededRandom random = new SeededRandom();
  public final PowerConstraints constraints = new PowerConstraints();
  public final ModeNorms norms = new ModeNorms();
  public final Candidates candidates = new Candidates();
  public final ChoiceSolver choice;
  public final SolvedChoice best;

  /** The surface's present modes with the pins applied; {@link Modes#NONE} where unknown. */
  public int[] startModes = new int[0];

  /** Each constraint's end-to-end channel at the choice that was last composed. */
  public final double[] composed = new double[2 * MAX_ANTENNAS * MAX_RECEIVERS];

  public Channels channels = new Channels(1, 1, 1, 1, new double[2], new double[2]);
  public int tiles;
  public double capW;

  private final SolverOptions options;

  private final Preselector preselector = new Preselector();
  private final TriedChoices tried = new TriedChoices();

  /** The answer for the surface as it stands, kept only under a switching threshold. */
  private final SolvedChoice staying = new SolvedChoice();

  private final double switchRatio;
  private final double[] gains = new double[MAX_RECEIVERS];
  private final double[] longestNorms = new double[MAX_RECEIVERS];
  private double boundW;
  private int candidateModes;

  public SearchState(SolverOptions options) {
    this.options = options;
    this.choice = new ChoiceSolver(constraints, workMeter, options.gapTolerance());
    this.best = choice.best;
    this.switchRatio = Decibels.toRatio(options.switchThresholdDb());
  }

  /**
   * Takes a problem, answers it for the surface as it stands, and picks the candidates.
   *
   * @return whether there is anything left to search, and budget to do so
   */
  public boolean begin(Problem problem, Start start, Budget budget) {
    channels = problem.channels();
    tiles = channels.tiles();
    candidateModes = channels.modes();
    boundW = 0;

    staying.clear(tiles);
    startModes = forTiles(startModes);
    tried.forgetAll();
    workMeter.restart(budget);
    counts.clear();
    random.seed(start.seed());
    constraints.load(problem);
    choice.load(problem);
    capW = choice.costCapW();
    boolean complete = placeStart(problem.pinnedModes(), start.modes());
    if (constraints.count == 0) {
      answerWithSilence();
      return false;
    }
    if (complete) {
      double startBoundW = solve(startModes, capW);
      if (problem.pinnedModes().isComplete()) {
        candidateModes = 1;
        raiseBound(startBoundW);
        return false;
      }
      if (switchRatio > 1 && best.exists() && isPresentState(start.modes())) {
        staying.copyFrom(best, constraints.antennas);
        tighten();
      }
    }
    if (!norms.measure(channels, constraints, workMeter)
        || !preselector.select(options.preselection(), problem, constraints, norms, workMeter)
        || !candidates.fill(
            problem.pinnedModes(), start.modes(), preselector, channels.modes(), workMeter)) {
      return false;
    }
    candidateModes = preselector.keptCount();
    boundByNorms();
    return !isSettled();
  }

  /** Whether the bound has met the cut-off, or the budget has ended. */
  public boolean isSettled() {
    return !(boundW < cutoffW()) || workMeter.isSpent();
  }

  /** No choice gives this constraint a longer channel. */
  public double longestNorm(int constraint) {
    return longestNorms[constraint];
  }

  /** What the best answer sends. A choice that needs less for the same cost is better. */
  public double powerToBeatW() {
    return choice.seeksMargin() && best.exists() ? choice.transmitCapW() : best.powerW;
  }

  /** This work array if it has room for every tile, or else a new one. */
  public int[] forTiles(int[] work) {
    return work.length < tiles ? new int[tiles] : work;
  }

  /** A choice whose bound reaches this is not worth solving. */
  public double cutoffW() {
    double improvedW = best.powerW / (1 + 0.99 * options.gapTolerance());
    return Math.min(Math.min(capW, improvedW), staying.powerW / switchRatio);
  }

  /**
   * Solves a choice, or stops at the cut-off, and keeps it if it is the best so far.
   *
   * @return a lower bound on the choice's cost
   */
  public double solve(int[] modes, double cutoffW) {
    long key = TriedChoices.keyOf(modes, tiles);
    double knownW = tried.boundW(key);
    if (!Double.isNaN(knownW)) {
      return knownW;
    }
    if (!compose(modes)) {
      return 0;
    }
    double choiceBoundW = choice.solve(modes, composed, cutoffW);
    tried.store(key, choiceBoundW);
    tighten();
    return choiceBoundW;
  }

  /** Under CSI error, the constraints that bounds are drawn from follow the cut-off. */
  private void tighten() {
    if (choice.errorMargins.isNeeded && best.exists()) {
      choice.errorMargins.prepareSearch(cutoffW());
    }
  }

  /** Fills {@link #composed}. Returns false if the budget ended. */
  public boolean compose(int[] modes) {
    for (int i = 0; i < constraints.count; i++) {
      if (workMeter.spend(tiles * constraints.antennas)) {
        return false;
      }
      channels.endToEnd(constraints.source[i], modes, composed, 2 * constraints.antennas * i);
    }
    return true;
  }

  /** Writes each constraint's direct channel in turn. */
  public void copyDirect(double[] target) {
    int width = 2 * constraints.antennas;
    for (int i = 0; i < constraints.count; i++) {
      int from = channels.directOffset(constraints.source[i]);
      System.arraycopy(channels.direct(), from, target, i * width, width);
    }
  }

  /** Adds a multiple of a tile's channel at a mode, for each constraint in turn. */
  public void addTile(int tile, int mode, double weight, double[] target) {
    int width = 2 * constraints.antennas;
    for (int i = 0; i < constraints.count; i++) {
      int from = channels.reflectedOffset(constraints.source[i], tile, mode);
      Vectors.add(weight, channels.reflected(), from, target, i * width, width);
    }
  }

  /** Changes a tile's mode in the channels of each constraint in turn. */
  public void switchTile(int tile, int from, int to, double[] target) {
    int width = 2 * constraints.antennas;
    double[] reflected = channels.reflected();
    for (int i = 0; i < constraints.count; i++) {
      int old = channels.reflectedOffset(constraints.source[i], tile, from);
      int fresh = old + (to - from) * width;
      for (int n = 0; n < width; n++) {
        target[i * width + n] += reflected[fresh + n] - reflected[old + n];
      }
    }
  }

  /** Reports a bound that was drawn from {@link #constraints}, which CSI error may have raised. */
  public void raiseBoundByNeeds(double drawnW) {
    if (drawnW > 0) {
      raiseBound(
          Math.max(drawnW * choice.errorMargins.sureShare, drawnW >= cutoffW() ? cutoffW() : 0));
    }
  }

  /** Reports a bound that holds for all candidates. */
  public void raiseBound(double provenW) {
    boundW = Math.max(boundW, provenW);
  }

  public Solution finish(Problem problem) {
    if (!best.exists()) {
      Status status = boundW >= capW ? Status.INFEASIBLE : Status.UNRESOLVED;
      return solution(problem, status, Modes.none(tiles), Beams.NONE);
    }
    if (staying.powerW <= best.powerW * switchRatio) {
      best.copyFrom(staying, constraints.antennas);
    }
    boolean proven = best.powerW <= boundW * (1 + Solution.OPTIMAL_GAP);
    return solution(
        problem,
        proven ? Status.OPTIMAL : Status.FEASIBLE,
        Modes.of(Arrays.copyOf(best.modes, tiles)),
        best.toBeams(problem, constraints));
  }

  /** Turns the costs back into the objective's own terms. */
  private Solution solution(Problem problem, Status status, Modes modes, Beams beams) {
    double leastW = Math.min(boundW, best.exists() ? best.powerW : capW);
    if (problem.objective() == Objective.MIN_POWER) {
      return new Solution(status, modes, beams, leastW, candidateModes);
    }
    double marginDb = Decibels.fromRatio(problem.maxPowerW() / best.powerW);
    double boundDb =
        status == Status.INFEASIBLE
            ? Double.NEGATIVE_INFINITY
            : Decibels.fromRatio(problem.maxPowerW() / leastW);
    return new Solution(status, modes, beams, 0, candidateModes, marginDb, boundDb);
  }

  private boolean placeStart(Modes pinned, Modes present) {
    if (present.tiles() != tiles) {
      throw new IllegalArgumentException("the start has " + present.tiles() + " tiles");
    }
    boolean complete = true;
    for (int tile = 0; tile < tiles; tile++) {
      int mode = pinned.get(tile) != Modes.NONE ? pinned.get(tile) : present.get(tile);
      startModes[tile] = mode >= 0 && mode < channels.modes() ? mode : Modes.NONE;
      complete &= startModes[tile] != Modes.NONE;
    }
    return complete;
  }

  /** A pin may force a switch anyway. */
  private boolean isPresentState(Modes present) {
    for (int tile = 0; tile < tiles; tile++) {
      if (startModes[tile] != present.get(tile)) {
        return false;
      }
    }
    return true;
  }

  private void answerWithSilence() {
    for (int tile = 0; tile < tiles; tile++) {
      best.modes[tile] = Math.max(0, startModes[tile]);
    }
    best.beamCount = 0;
    best.powerW = 0;
  }

  /** No channel is longer than its direct part plus each tile's longest candidate. */
  private void boundByNorms() {
    for (int i = 0; i < constraints.count; i++) {
      int direct = channels.directOffset(constraints.source[i]);
      double norm =
          Math.sqrt(Vectors.squaredNorm(channels.direct(), direct, 2 * constraints.antennas));
      for (int tile = 0; tile < tiles; tile++) {
        double longest = 0;
        for (int c = 0; c < candidates.count(tile); c++) {
          longest = Math.max(longest, norms.get(tile, candidates.mode(tile, c), i));
        }
        norm += longest;
        if (workMeter.spend(candidates.count(tile))) {
          return;
        }
      }
      longestNorms[i] = norm;
      gains[i] = norm * norm;
    }
    raiseBoundByNeeds(constraints.powerBoundW(gains));
  }
}
