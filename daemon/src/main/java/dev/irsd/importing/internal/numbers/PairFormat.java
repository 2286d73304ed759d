package dev.irsd.importing.internal.numbers;

import dev.irsd.model.Decibels;

/** How two numbers make a complex one, by Touchstone's names. DB is 20 log10 of the amplitude. */
public enum PairFormat {
  RI,
  MA,
  DB;

  /** An angle is in degrees. */
  public void write(double first, double second, double[] parts, int at) {
    writeInRadians(first, this == RI ? second : Math.toRadians(second), parts, at);
  }

  public void writeInRadians(double first, double second, double[] parts, int at) {
    if (this == RI) {
      parts[at] = first;
      parts[at + 1] = second;
      return;
    }
    double amplitude = this == DB ? Decibels.toRatio(first / 2) : first;
    parts[at] = amplitude * StrictMath.cos(second);
    parts[at + 1] = amplitude * StrictMath.sin(second);
  }
}
