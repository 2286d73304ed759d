package dev.irsd.files.internal;

import dev.irsd.files.Spelling;
import dev.irsd.files.TomlSection;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An objective and a power as flags or keys give them, to be laid over problems. What is null was
 * not given, and stays as the problem has it.
 */
public record Goal(@Nullable Objective objective, @Nullable Double maxPowerDbm)
    implements UnaryOperator<Problem> {
  public static final Goal NONE = new Goal(null, null);
  public static final List<String> KEYS = List.of("objective", "max_power_dbm");

  private static final List<String> NAMES =
      Stream.of(Objective.values()).map(Objective::label).toList();

  public Goal {
    if (maxPowerDbm != null) {
      Limits.checkRange("max_power_dbm", maxPowerDbm, -200, Problem.HIGHEST_MAX_POWER_DBM);
    }
  }

  public static Objective objectiveNamed(String place, String written) {
    return Objective.valueOf(Spelling.choose(place, written, NAMES).toUpperCase(Locale.ROOT));
  }

  public static Optional<Objective> objectiveIn(TomlSection table) {
    return table.choice("objective", NAMES).map(name -> objectiveNamed("objective", name));
  }

  /** The default cap is a megawatt, which stands for no cap and which nobody means to spend. */
  public static boolean isPowerToSpend(Objective objective, double maxPowerDbm) {
    return objective == Objective.MAX_MARGIN || maxPowerDbm != Problem.DEFAULT_MAX_POWER_DBM;
  }

  public static void requirePower(Objective objective, boolean isGiven) {
    if (objective == Objective.MAX_MARGIN && !isGiven) {
      throw new InvalidInputException(
          "max_power_dbm", "is missing; the objective max_margin needs the power to spend");
    }
  }

  public Goal overriddenBy(TomlSection table) {
    return table.build(
        () ->
            new Goal(
                objectiveIn(table).orElse(objective),
                table.number("max_power_dbm").orElse(maxPowerDbm)));
  }

  /** What a radio asks of a daemon with these settings. It throws if nobody gave a needed power. */
  public Goal under(Objective usual, double capDbm) {
    Objective chosen = Objects.requireNonNullElse(objective, usual);
    if (chosen == Objective.MIN_POWER) {
      return new Goal(chosen, maxPowerDbm);
    }
    requirePower(chosen, maxPowerDbm != null || isPowerToSpend(usual, capDbm));
    return new Goal(chosen, Objects.requireNonNullElse(maxPowerDbm, capDbm));
  }

  @Override
  public Problem apply(Problem problem) {
    if (equals(NONE)) {
      return problem;
    }
    Goal whole = under(problem.objective(), problem.maxPowerDbm());
    return problem
        .withObjective(Objects.requireNonNull(whole.objective))
        .withMaxPowerDbm(Objects.requireNonNullElse(maxPowerDbm, problem.maxPowerDbm()));
  }
}
