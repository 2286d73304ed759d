package dev.irsd.importing.internal.arrays;

import static dev.irsd.importing.internal.arrays.AxisNames.ANTENNA;
import static dev.irsd.importing.internal.arrays.AxisNames.CELL;
import static dev.irsd.importing.internal.arrays.AxisNames.RECEIVER;

import java.util.List;

/** Which part of the link an array holds. */
public enum Role {
  TILES("tiles", AxisNames.OF_ONE_PROBLEM),
  TO_SURFACE("to-surface", List.of(CELL, ANTENNA)),
  FROM_SURFACE("from-surface", List.of(RECEIVER, CELL)),
  DIRECT("direct", List.of(RECEIVER, ANTENNA));

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> axes;

  Role(String label, List<String> axes) {
    this.label = label;
    this.axes = axes;
  }

  public String label() {
    return label;
  }

  String flag() {
    return "--" + label;
  }

  String axesFlag() {
    return flag() + "-axes";
  }

  /** The axes that it may have within one problem, in the order in which they are read. */
  List<String> axes() {
    return axes;
  }
}
