package dev.irsd.importing;

import com.google.common.base.Joiner;
import dev.irsd.importing.Variable.Indexing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Joins the elements of a cell or struct array of MATLAB or Octave into arrays, whose first axes
 * are the cell's or struct's own.
 */
final class CellArrays {
  static final int MOST_ELEMENTS = 1 << 17;

  private CellArrays() {}

  /** Reads the element at a column-major index, as variables named from that element on. */
  @FunctionalInterface
  interface Elements {
    List<Variable> at(int index);
  }

  /**
   * One variable if the elements are arrays, or one for each field if they are structs.
   *
   * @param kind what to call it, as in "cell array"
   */
  static List<Variable> join(String kind, List<Integer> shape, Elements elements) {
    double count = Variable.count(shape);
    if (count < 1 || count > MOST_ELEMENTS) {
      String size = count < 1 ? "no" : "more than the limit of " + MOST_ELEMENTS;
      return List.of(Variable.refused("", "is a " + kind + " with " + size + " elements"));
    }
    Map<String, List<Variable>> byName = new LinkedHashMap<>();
    for (int index = 0; index < count; index++) {
      for (Variable part : elements.at(index)) {
        byName.computeIfAbsent(part.name(), name -> new ArrayList<>()).add(part);
      }
    }
    return byName.values().stream().map(parts -> joined(kind, shape, parts)).toList();
  }

  private static Variable joined(String kind, List<Integer> outer, List<Variable> parts) {
    Variable first = parts.get(0);
    String prefix = "comes from a " + kind + " whose ";
    if (parts.size() != Variable.count(outer)) {
      return Variable.refused(first.name(), prefix + "elements are not all of one kind");
    }
    for (int at = 0; at < parts.size(); at++) {
      Variable part = parts.get(at);
      if (part.refusal() != null) {
        return Variable.refused(
            first.name(), prefix + "element " + (at + 1) + " " + part.refusal());
      }
      if (!part.shape().equals(first.shape()) || !part.isColumnMajor()) {
        return Variable.refused(
            first.name(),
            prefix
                + "element 1 is "
                + size(first)
                + ", but element "
                + (at + 1)
                + " is "
                + size(part));
      }
    }
    List<Integer> shape = new ArrayList<>(outer);
    Indexing indexing = Indexing.CELL_NUMBERS;
    if (Variable.count(first.shape()) != 1) {
      boolean isList = shape.size() == 2 && shape.remove(Integer.valueOf(1));
      indexing =
          isList || first.indexing() == Indexing.CELL_LIST
              ? Indexing.CELL_LIST
              : Indexing.CELL_GRID;
      shape.addAll(first.shape());
    }
    boolean isComplex = parts.stream().anyMatch(Variable::isComplex);
    return new Variable(first.name(), shape, indexing, isComplex, () -> interleave(parts));
  }

  private static double[] interleave(List<Variable> parts) throws IOException {
    int count = (int) Variable.count(parts.get(0).shape());
    double[] joined = new double[2 * count * parts.size()];
    for (int element = 0; element < parts.size(); element++) {
      double[] values = parts.get(element).loader().load();
      for (int at = 0; at < count; at++) {
        System.arraycopy(values, 2 * at, joined, 2 * (at * parts.size() + element), 2);
      }
    }
    return joined;
  }

  private static String size(Variable part) {
    return Joiner.on(" x ").join(part.shape());
  }
}
