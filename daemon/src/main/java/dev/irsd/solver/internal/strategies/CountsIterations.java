package dev.irsd.solver.internal.strategies;

/** A solver that is one of the paper's algorithms, whose iterations a study can count. */
public interface CountsIterations {
  /** Those of the last solve. */
  double iterations();
}
