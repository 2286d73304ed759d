package dev.irsd.importing.internal.arrays;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where in the arrays each problem lies: {@code --where} fixes an axis, and {@code --each} counts
 * through one, the last fastest. Slots are counted through first, unless a flag names them.
 */
final class ProblemIndices {
  private static final int MOST_PROBLEMS = 10_000_000;

  private final Map<String, Integer> lengths = new LinkedHashMap<>();
  private final Map<String, Integer> picked = new HashMap<>();
  private final List<String> counted = new ArrayList<>();
  private final int count;

  /** The tensors must agree on the length of every axis that they share. */
  ProblemIndices(List<Tensor> tensors, List<String> each, Map<String, String> where) {
    tensors.forEach(
        tensor -> tensor.axes().forEach(axis -> lengths.put(axis, tensor.length(axis))));
    where.forEach(
        (written, index) -> {
          String axis = unusedAxis("--where", written);
          picked.put(axis, index(axis, index));
        });
    each.forEach(written -> counted.add(unusedAxis("--each", written)));
    if (lengthInProblem(AxisNames.SLOT) > 1) {
      counted.add(0, AxisNames.SLOT);
    }
    tensors.forEach(this::askAboutSpareAxes);
    long product = 1;
    for (String axis : counted) {
      product *= length(axis);
      if (product > MOST_PROBLEMS) {
        throw new InvalidInputException(
            "the axes " + counted,
            "give more than the limit of " + MOST_PROBLEMS + " problems; pick one with --where");
      }
    }
    count = (int) product;
  }

  int count() {
    return count;
  }

  int lengthInProblem(String axis) {
    return isUsed(axis) ? 1 : length(axis);
  }

  Map<String, Integer> of(int problem) {
    Map<String, Integer> indices = new HashMap<>(picked);
    int rest = problem;
    for (String axis : Lists.reverse(counted)) {
      indices.put(axis, rest % length(axis));
      rest /= length(axis);
    }
    return indices;
  }

  String label(Map<String, Integer> indices) {
    return counted.stream().map(axis -> axis + "=" + indices.get(axis)).collect(joining(","));
  }

  private String unusedAxis(String flag, String written) {
    String axis = Spelling.choose(flag, AxisNames.parse(flag, written), lengths.keySet());
    if (isUsed(axis)) {
      throw new InvalidInputException(
          flag, "names " + axis + ", as --where or --each already does");
    }
    return axis;
  }

  private int index(String axis, String written) {
    String digits = written.strip();
    if (!digits.matches("\\d{1,10}") || Long.parseLong(digits) >= length(axis)) {
      throw new InvalidInputException(
          "--where " + axis,
          "must be an index from 0 to "
              + (length(axis) - 1)
              + ", not \""
              + Spelling.excerpt(written)
              + "\"");
    }
    return Integer.parseInt(digits);
  }

  private void askAboutSpareAxes(Tensor tensor) {
    for (String axis : tensor.axes()) {
      if (!AxisNames.KNOWN.contains(axis) && lengthInProblem(axis) > 1) {
        String hint = Spelling.hint(axis, AxisNames.KNOWN);
        throw new InvalidInputException(
            tensor.toString(),
            String.format(
                "has %s values along %2$s; which do you want? Give --where %2$s=INDEX for one,"
                    + " or --each %2$s for a problem at each%3$s",
                length(axis), axis, hint.endsWith("?") ? "; or " + hint : ""));
      }
    }
  }

  private boolean isUsed(String axis) {
    return picked.containsKey(axis) || counted.contains(axis);
  }

  private int length(String axis) {
    return lengths.getOrDefault(axis, 1);
  }
}
