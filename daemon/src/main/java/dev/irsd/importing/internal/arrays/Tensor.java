package dev.irsd.importing.internal.arrays;

import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An array whose axes have names. An axis that it lacks has length 1. */
record Tensor(Role role, StoredArray array, List<String> axes, List<Integer> shape) {

  /** Empty if the array has another number of axes. */
  static Optional<Tensor> ifFitting(Role role, StoredArray array, List<String> axes) {
    return array.shapeWith(axes.size()).map(shape -> new Tensor(role, array, axes, shape));
  }

  static Tensor of(ArrayChoice choice, StoredArray array) {
    Role role = choice.role();
    if (array.shape().contains(0)) {
      throw new InvalidInputException(array.toString(), "is empty");
    }
    return ifFitting(role, array, choice.axes())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    array.toString(),
                    "has "
                        + array.shape().size()
                        + (array.shape().size() == 1 ? " axis, not " : " axes, not ")
                        + choice.axes()
                        + "; which are they? Give "
                        + role.axesFlag()
                        + ", from slot, "
                        + String.join(", ", role.axes())
                        + " and names of your own, such as subcarrier"));
  }

  int length(String axis) {
    return axes.contains(axis) ? shape.get(axes.indexOf(axis)) : 1;
  }

  /**
   * One problem's values, in the order of the role's axes, with the other axes at these indices.
   */
  double[] slice(Numbers numbers, Map<String, Integer> fixed) {
    long first = 0;
    for (Map.Entry<String, Integer> index : fixed.entrySet()) {
      first += index.getValue() * stride(index.getKey());
    }
    int[] lengths = new int[role.axes().size()];
    long[] strides = new long[lengths.length];
    int count = 1;
    for (int at = 0; at < lengths.length; at++) {
      String axis = role.axes().get(at);
      lengths[at] = fixed.containsKey(axis) ? 1 : length(axis);
      strides[at] = stride(axis);
      count *= lengths[at];
    }
    double[] parts = new double[2 * count];
    int[] indices = new int[lengths.length];
    long from = first;
    for (int to = 0; to < parts.length; to += 2) {
      numbers.read(from, parts, to);
      // Counts up like an odometer, the last axis fastest.
      for (int at = lengths.length - 1; at >= 0; at--) {
        from += strides[at];
        if (++indices[at] < lengths[at]) {
          break;
        }
        from -= strides[at] * lengths[at];
        indices[at] = 0;
      }
    }
    return parts;
  }

  @Override
  public String toString() {
    return array + " as " + axes;
  }

  private long stride(String axis) {
    int at = axes.indexOf(axis);
    long stride = at < 0 ? 0 : 1;
    for (int other = 0; other < shape.size(); other++) {
      if (array.isColumnMajor() ? other < at : other > at) {
        stride = Math.multiplyExact(stride, shape.get(other));
      }
    }
    return stride;
  }
}
