package dev.irsd.sim.study;

import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.DeadlineBudget;
import dev.irsd.files.TomlSection;
import dev.irsd.files.internal.Goal;
import dev.irsd.model.Limits;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.channel.SettingTable;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Preselection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * All that one point of a curve is measured under.
 *
 * @param modes how many the criterion keeps
 * @param budgetMs infinite for none
 * @param maxPowerDbm the cap or the power to spend, if one was given
 */
public record Conditions(
    Setting setting,
    SurfaceLayout layout,
    int modes,
    int criterion,
    double energyWeight,
    long budgetSteps,
    double budgetMs,
    Objective objective,
    OptionalDouble maxPowerDbm,
    Experiment experiment) {
  /** A few seconds, so that a search that could never finish still ends. */
  private static final long USUAL_STEPS = 1_000_000;

  static final List<String> KEYS =
      Stream.of(
              SettingTable.KEYS.stream().filter(key -> !key.equals("speed_mps")).toList(),
              TileKeys.KEYS,
              Experiment.KEYS,
              List.of(
                  "modes",
                  "criterion",
                  "energy_weight",
                  "budget_steps",
                  "budget_ms",
                  "objective",
                  "max_power_dbm"))
          .flatMap(List::stream)
          .toList();

  /** For the least power, under the default cap. */
  public Conditions(
      Setting setting,
      SurfaceLayout layout,
      int modes,
      int criterion,
      double energyWeight,
      long budgetSteps,
      double budgetMs) {
    this(
        setting,
        layout,
        modes,
        criterion,
        energyWeight,
        budgetSteps,
        budgetMs,
        Objective.MIN_POWER,
        OptionalDouble.empty(),
        Experiment.PAPER);
  }

  /** The paper's, on this surface. */
  static Conditions on(SurfaceLayout layout, Experiment experiment) {
    return new Conditions(
        Setting.PAPER,
        layout,
        8,
        1,
        Preselection.DEFAULT_ENERGY_WEIGHT,
        USUAL_STEPS,
        Double.POSITIVE_INFINITY,
        Objective.MIN_POWER,
        OptionalDouble.empty(),
        experiment);
  }

  Conditions overriddenBy(TomlSection table) {
    return table.build(
        () ->
            new Conditions(
                SettingTable.read(table, setting),
                TileKeys.read(table, layout),
                table.longInteger("modes", 1, Limits.MAX_MODES).map(Long::intValue).orElse(modes),
                table.longInteger("criterion", 1, 3).map(Long::intValue).orElse(criterion),
                table.number("energy_weight", 1e-6, 1e6).orElse(energyWeight),
                table.longInteger("budget_steps", 0, 1_000_000_000).orElse(budgetSteps),
                table.number("budget_ms", 0, 60_000).orElse(budgetMs),
                Goal.objectiveIn(table).orElse(objective),
                table
                    .number("max_power_dbm", -200, Problem.HIGHEST_MAX_POWER_DBM)
                    .map(OptionalDouble::of)
                    .orElse(maxPowerDbm),
                experiment.overriddenBy(table)));
  }

  double capDbm() {
    return maxPowerDbm.orElse(Problem.DEFAULT_MAX_POWER_DBM);
  }

  Quantity quantity() {
    if (experiment.countsIterations()) {
      return Quantity.ITERATIONS;
    }
    return objective == Objective.MAX_MARGIN ? Quantity.MARGIN : Quantity.POWER;
  }

  boolean isTimed() {
    return budgetMs < Double.POSITIVE_INFINITY;
  }

  Preselection preselection() {
    return Preselection.bySize(Preselection.Criterion.numbered(criterion), modes)
        .withEnergyWeight(energyWeight);
  }

  /** A time budget starts now. */
  Budget budget() {
    return isTimed() ? DeadlineBudget.startingNow(budgetMs) : Budget.ofSteps(budgetSteps);
  }
}
