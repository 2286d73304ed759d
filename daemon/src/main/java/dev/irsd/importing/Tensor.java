package dev.irsd.importing;

import com.google.common.collect.Lists;
import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.numbers.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A variable whose axes have names. An axis that it lacks has length 1. */
final class Tensor {
  private final Variable variable;
  private final List<Axis> axes;
  private final List<Integer> shape;

  private Tensor(Variable variable, List<Axis> axes, List<Integer> shape) {
    this.variable = variable;
    this.axes = axes;
    this.shape = shape;
  }

  /** Empty if the variable has another number of axes. */
  static Optional<Tensor> of(Variable variable, List<Axis> axes) {
    List<Integer> shape = new ArrayList<>(variable.shape());
    Indexing indexing = variable.indexing();
    // A list of cells is not padded: its missing axis could as well be the list's second one.
    boolean mayHaveLostAxes =
        indexing == Indexing.MATLAB
            || indexing == Indexing.CELL_NUMBERS
            || indexing == Indexing.CELL_GRID;
    while (mayHaveLostAxes && shape.size() < axes.size()) {
      shape.add(1);
    }
    // A vector in a cell may be a row or a column.
    if ((indexing == Indexing.CELL_GRID || indexing == Indexing.CELL_LIST)
        && shape.size() == axes.size() + 1
        && shape.lastIndexOf(1) >= Math.max(0, shape.size() - 2)) {
      shape.remove(shape.lastIndexOf(1));
    }
    // MATLAB has no array of one axis.
    if (axes.size() == 1 && shape.size() == 2) {
      shape.remove(Integer.valueOf(1));
    }
    return shape.size() == axes.size()
        ? Optional.of(new Tensor(variable, axes, shape))
        : Optional.empty();
  }

  int length(Axis axis) {
    return axes.contains(axis) ? shape.get(axes.indexOf(axis)) : 1;
  }

  /** For each slot, the values in the order [receiver][tile][mode][antenna]. */
  List<double[]> slots() throws IOException {
    Numbers stored = variable.numbers();
    List<Axis> fastestFirst = Lists.reverse(List.of(Axis.values()));
    int[] lengths = fastestFirst.stream().mapToInt(this::length).toArray();
    long[] strides = fastestFirst.stream().mapToLong(this::stride).toArray();
    int count = Math.toIntExact(stored.count() / length(Axis.SLOT));
    double[][] slots = new double[length(Axis.SLOT)][2 * count];
    for (int index = 0; index < stored.count(); index++) {
      long from = 0;
      for (int axis = 0, rest = index; axis < lengths.length; rest /= lengths[axis++]) {
        from += rest % lengths[axis] * strides[axis];
      }
      stored.read(from, slots[index / count], 2 * (index % count));
    }
    return List.of(slots);
  }

  @Override
  public String toString() {
    return variable + " as " + axes.stream().map(Axis::label).toList();
  }

  private long stride(Axis axis) {
    int at = axes.indexOf(axis);
    return at < 0
        ? 0
        : (variable.isColumnMajor() ? shape.subList(0, at) : shape.subList(at + 1, shape.size()))
            .stream().mapToLong(Integer::longValue).reduce(1, Math::multiplyExact);
  }
}
