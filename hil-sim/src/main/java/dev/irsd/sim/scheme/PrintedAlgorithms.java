package dev.irsd.sim.scheme;

import com.google.common.collect.Lists;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.peer.Csdp;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The paper's Algorithms 1 and 2 as printed, on the {@link LiftedProgram}, for toy sizes. The
 * budget is polled once an iteration.
 */
public final class PrintedAlgorithms {
  public static final int MOST_VARIABLES = 2500;

  /** Table I's. */
  private static final double TOLERANCE = 1e-2;

  private static final double PENALTY_W = 1e3;
  private static final int MOST_SCA_ITERATIONS = 100;

  /** The paper gives no P_max. It only has to lie above the optimum, and a tight one helps. */
  private static final double HEADROOM = 4;

  private final Problem problem;
  private final Csdp csdp;
  private final int modes;
  private final double bigW;
  private final double pairs;
  private final List<Integer> allFree;
  private final Map<Modes, Double> roundedW = new LinkedHashMap<>();

  /** The power is infinite without an answer. */
  public record Result(Modes modes, double powerW, double boundW) {}

  private record Node(List<Integer> fixed, LiftedProgram.Relaxed relaxed) {}

  public PrintedAlgorithms(Problem problem, Csdp csdp) {
    checkSize(problem);
    this.problem = problem;
    this.csdp = csdp;
    this.modes = problem.channels().modes();
    Solution any = Solvers.create("sca", SolverOptions.DEFAULT).solve(problem);
    this.bigW = any.powerW() > 0 ? HEADROOM * any.powerW() : problem.maxPowerW();
    this.pairs = Math.pow(problem.channels().tiles() + 1, 2);
    this.allFree = Collections.nCopies(problem.channels().tiles() * modes, LiftedProgram.FREE);
  }

  public static void checkSize(Problem problem) {
    double variables = LiftedProgram.variables(problem);
    if (variables > MOST_VARIABLES) {
      throw new InvalidInputException(
          "scheme",
          String.format(
              Locale.ROOT,
              "the lifted program would have %,.0f variables, above the limit of %,d; try 2 tiles, 2 modes and up to 4 antennas",
              variables,
              MOST_VARIABLES));
    }
  }

  /** Algorithm 1. */
  public Result branchAndBound(Budget budget) throws IOException {
    roundedW.clear();
    PriorityQueue<Node> open =
        new PriorityQueue<>(Comparator.comparingDouble(node -> node.relaxed.objectiveW()));
    expand(allFree, open);
    while (!open.isEmpty()
        && best().getValue() > (1 + TOLERANCE) * lowerW(open)
        && !budget.isSpent()) {
      Node node = open.remove();
      List<Integer> rounded = selectorsOf(round(node.relaxed));
      Optional<Integer> branch =
          IntStream.range(0, rounded.size())
              .filter(at -> isOpen(node.fixed, at))
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      at -> Math.abs(node.relaxed.selectors().get(at) - rounded.get(at))));
      for (int value = 0; value <= 1 && branch.isPresent(); value++) {
        List<Integer> fixed = new ArrayList<>(node.fixed);
        fixed.set(branch.get(), value);
        expand(fixed, open);
      }
    }
    return new Result(
        best().getKey(), best().getValue(), Math.min(best().getValue(), lowerW(open)));
  }

  /** Algorithm 2. The paper gives no initial point; this one is the relaxation's. */
  public Result sca(Budget budget) throws IOException {
    roundedW.clear();
    LiftedProgram program = new LiftedProgram(problem, bigW, allFree);
    Optional<LiftedProgram.Relaxed> point = program.solve(at -> 0, csdp);
    double lastW = Double.POSITIVE_INFINITY;
    int iterations = 0;
    while (point.isPresent() && iterations < MOST_SCA_ITERATIONS && !budget.isSpent()) {
      List<Double> before = point.get().selectors();
      point = program.solve(at -> PENALTY_W * (1 - 2 * before.get(at)), csdp);
      iterations++;
      double valueW = point.map(next -> penalisedW(next, before)).orElse(lastW);
      if (lastW - valueW <= TOLERANCE * valueW) {
        break;
      }
      lastW = valueW;
    }
    if (point.isPresent()) {
      solveRounded(point.get());
    }
    return new Result(best().getKey(), best().getValue(), 0);
  }

  private static double penalisedW(LiftedProgram.Relaxed point, List<Double> before) {
    return point.objectiveW()
        + PENALTY_W
            * IntStream.range(0, before.size())
                .mapToDouble(
                    at ->
                        point.selectors().get(at) * (1 - 2 * before.get(at))
                            + before.get(at) * before.get(at))
                .sum();
  }

  private void expand(List<Integer> fixed, PriorityQueue<Node> open) throws IOException {
    Optional<LiftedProgram.Relaxed> relaxed =
        new LiftedProgram(problem, bigW, fixed).solve(at -> 0, csdp);
    if (relaxed.isPresent()) {
      open.add(new Node(fixed, relaxed.get()));
      solveRounded(relaxed.get());
    }
  }

  private void solveRounded(LiftedProgram.Relaxed relaxed) throws IOException {
    Modes rounded = round(relaxed);
    if (!roundedW.containsKey(rounded)) {
      roundedW.put(
          rounded,
          new LiftedProgram(problem, bigW, selectorsOf(rounded))
              .solve(at -> 0, csdp)
              .map(exact -> exact.objectiveW() / pairs)
              .orElse(Double.POSITIVE_INFINITY));
    }
  }

  private Map.Entry<Modes, Double> best() {
    return roundedW.entrySet().stream()
        .min(Map.Entry.comparingByValue())
        .orElse(Map.entry(Modes.none(problem.channels().tiles()), Double.POSITIVE_INFINITY));
  }

  private double lowerW(PriorityQueue<Node> open) {
    return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().relaxed.objectiveW() / pairs;
  }

  /** Whether C5 still leaves this selector both of its values. */
  private boolean isOpen(List<Integer> fixed, int at) {
    List<Integer> tile = Lists.partition(fixed, modes).get(at / modes);
    return fixed.get(at) == LiftedProgram.FREE
        && !tile.contains(1)
        && Collections.frequency(tile, LiftedProgram.FREE) > 1;
  }

  private Modes round(LiftedProgram.Relaxed relaxed) {
    return Modes.of(
        Lists.partition(relaxed.selectors(), modes).stream()
            .map(tile -> tile.indexOf(Collections.max(tile)))
            .toList());
  }

  private List<Integer> selectorsOf(Modes choice) {
    return IntStream.range(0, allFree.size())
        .mapToObj(at -> choice.get(at / modes) == at % modes ? 1 : 0)
        .toList();
  }
}
