package dev.irsd.config;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;

/** Which solver runs, and how. */
public record SolverConfig(String name, SolverOptions options) {
  public static final SolverConfig DEFAULT =
      new SolverConfig(Solvers.DEFAULT, SolverOptions.DEFAULT);

  static final TomlSchema SCHEMA = TomlSchema.of("name", "gap_tolerance", "switch_threshold_db");

  public Solver create() {
    return Solvers.create(name, options);
  }

  static SolverConfig read(TomlSection solver, TomlSection preselection) {
    return new SolverConfig(
        solver.choice("name", Solvers.names()).orElse(DEFAULT.name),
        solver.build(
            () ->
                new SolverOptions(
                    PreselectionSettings.read(preselection),
                    solver.number("gap_tolerance").orElse(DEFAULT.options.gapTolerance()),
                    solver
                        .number("switch_threshold_db")
                        .orElse(DEFAULT.options.switchThresholdDb()))));
  }

  void write(TomlWriter out) {
    out.text("name", name)
        .number("gap_tolerance", options.gapTolerance())
        .number("switch_threshold_db", options.switchThresholdDb());
  }
}
