package dev.irsd.sim.study;

/** What a figure shows, and what its axis and columns are called. */
enum Quantity {
  POWER("Power", "Mean transmit power (dBm)", "dbm", "db"),
  MARGIN("Margin", "Mean common margin (dB)", "margin_db", "db"),
  ITERATIONS("Iterations", "Mean iterations", "iterations", "iterations");

  final String noun;
  final String axisTitle;
  final String column;

  /** That of a difference or an interval. */
  final String unit;

  Quantity(String noun, String axisTitle, String column, String unit) {
    this.noun = noun;
    this.axisTitle = axisTitle;
    this.column = column;
    this.unit = unit;
  }
}
