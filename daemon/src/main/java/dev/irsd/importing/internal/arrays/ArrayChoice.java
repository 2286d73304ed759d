package dev.irsd.importing.internal.arrays;

import static dev.irsd.importing.internal.arrays.AxisNames.CELL;
import static dev.irsd.importing.internal.arrays.AxisNames.MODE;
import static dev.irsd.importing.internal.arrays.AxisNames.TILE;

import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.Set;

/** An array that the user has named, with its axes in the order in which they are indexed. */
public record ArrayChoice(Role role, String name, List<String> axes) {
  public ArrayChoice {
    axes = axes.stream().map(axis -> AxisNames.parse(role.axesFlag(), axis)).toList();
    if (Set.copyOf(axes).size() < axes.size()) {
      throw new InvalidInputException(role.axesFlag(), "takes each axis at most once");
    }
    for (String axis : axes) {
      if (AxisNames.OF_ONE_PROBLEM.contains(axis) && !role.axes().contains(axis)) {
        throw new InvalidInputException(
            role.axesFlag(),
            "takes slot, " + String.join(", ", role.axes()) + " and spare axes, but not " + axis);
      }
    }
    if (axes.contains(CELL) && (axes.contains(TILE) || axes.contains(MODE))) {
      throw new InvalidInputException(
          role.axesFlag(), "takes either cell, or tile and mode; a codebook makes modes of cells");
    }
    if (!axes.contains(CELL) && (role == Role.TO_SURFACE || role == Role.FROM_SURFACE)) {
      throw new InvalidInputException(role.axesFlag(), "must name the axis cell");
    }
  }
}
