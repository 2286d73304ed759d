package dev.irsd.cli.internal;

import dev.irsd.cli.Programs;
import dev.irsd.files.internal.Goal;
import dev.irsd.model.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin that chooses the objective and the power. */
public final class GoalFlags {
  public static final String OBJECTIVE_HELP =
      "min_power, or max_margin for the best worst margin at --max-power-dbm.";

  @Option(names = "--objective", paramLabel = "NAME", description = OBJECTIVE_HELP)
  private @Nullable String objective;

  @Option(
      names = "--max-power-dbm",
      paramLabel = "X",
      description = "The cap on transmit power, or for max_margin the power to spend.")
  private @Nullable Double maxPowerDbm;

  public boolean isGiven() {
    return objective != null || maxPowerDbm != null;
  }

  public Goal goal() {
    return Programs.namingFlags(
        () ->
            new Goal(
                objective == null ? null : Goal.objectiveNamed("--objective", objective),
                maxPowerDbm));
  }

  public Problem applyTo(Problem problem) {
    return Programs.namingFlags(() -> goal().apply(problem));
  }
}
