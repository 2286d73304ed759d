package dev.irsd.solver;

/** Settings that every solver honours. */
public record SolverOptions(Preselection preselection) {
  public static final SolverOptions DEFAULT = new SolverOptions(Preselection.NONE);

  public SolverOptions withPreselection(Preselection chosen) {
    return new SolverOptions(chosen);
  }
}
