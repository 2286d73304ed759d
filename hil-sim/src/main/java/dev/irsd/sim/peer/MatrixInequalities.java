package dev.irsd.sim.peer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Minimises an affine function of free variables, while affine matrices stay positive semidefinite.
 * It is the dual of a {@link SemidefiniteProgram}, with a row for each variable.
 */
public final class MatrixInequalities {
  private final SemidefiniteProgram program = new SemidefiniteProgram();
  private final List<SemidefiniteProgram.Row> variables = new ArrayList<>();

  public Affine addVariable() {
    variables.add(program.equalTo(0));
    return new Affine(0, Map.of(variables.size() - 1, 1.0));
  }

  public void requireAtLeastZero(Affine value) {
    if (!value.isConstant() || value.constant() < 0) {
      place(value, program.addScalar());
    }
  }

  /** The entries must be symmetric. */
  public void requireSemidefinite(int order, BiFunction<Integer, Integer, Affine> entries) {
    int block = program.addBlock(order);
    for (int row = 0; row < order; row++) {
      for (int column = 0; column < order; column++) {
        place(entries.apply(row, column), new SemidefiniteProgram.Entry(block, row, column));
      }
    }
  }

  /** The variables' values, or nothing if no values satisfy the inequalities. */
  public Optional<double[]> minimise(Affine objective, Csdp csdp) throws IOException {
    for (int variable = 0; variable < variables.size(); variable++) {
      variables.get(variable).setRightSide(objective.weights().getOrDefault(variable, 0.0));
    }
    return csdp.solveDual(program);
  }

  private void place(Affine value, SemidefiniteProgram.Entry entry) {
    program.objective().add(value.constant(), entry);
    value.weights().forEach((variable, weight) -> variables.get(variable).add(weight, entry));
  }
}
