package dev.irsd.solver;

import dev.irsd.model.InvalidInputException;
import dev.irsd.solver.internal.baselines.LinearHarvesterSolver;
import dev.irsd.solver.internal.baselines.NoSurfaceSolver;
import dev.irsd.solver.internal.baselines.RandomModesSolver;
import dev.irsd.solver.internal.baselines.StrongestModeSolver;
import dev.irsd.solver.internal.strategies.AutoSolver;
import dev.irsd.solver.internal.strategies.BranchAndBoundSolver;
import dev.irsd.solver.internal.strategies.ExhaustiveSolver;
import dev.irsd.solver.internal.strategies.ScaSolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The solvers by name. */
public final class Solvers {
  public static final String DEFAULT = "auto";

  private static final Map<String, Function<SolverOptions, Solver>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("auto", AutoSolver::new);
    BY_NAME.put("sca", ScaSolver::new);
    BY_NAME.put("bnb", BranchAndBoundSolver::new);
    BY_NAME.put("exhaustive", ExhaustiveSolver::new);
    BY_NAME.put("baseline1", RandomModesSolver::new);
    BY_NAME.put("baseline3", options -> new StrongestModeSolver());
    BY_NAME.put("linear-eh", LinearHarvesterSolver::new);
    BY_NAME.put("no-irs", options -> new NoSurfaceSolver());
  }

  private Solvers() {}

  /**
   * Rises with every release whose solvers decide, or poll their budget, differently. Only the
   * revision that made a recording can repeat it bit for bit.
   */
  public static int revision() {
    return 2;
  }

  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  public static Solver create(String name, SolverOptions options) {
    Function<SolverOptions, Solver> factory = BY_NAME.get(name.toLowerCase(Locale.ROOT));
    if (factory == null) {
      throw new InvalidInputException(
          "solver", "\"" + name + "\" is not one of: " + String.join(", ", names()));
    }
    return factory.apply(options);
  }
}
