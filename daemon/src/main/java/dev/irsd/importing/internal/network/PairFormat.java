package dev.irsd.importing.internal.network;

import dev.irsd.model.Decibels;

/** How two numbers make a complex one, by Touchstone's names. Angles are in degrees. */
enum PairFormat {
  RI,
  MA,
  DB;

  void write(double first, double second, double[] parts, int at) {
    if (this == RI) {
      parts[at] = first;
      parts[at + 1] = second;
      return;
    }
    double amplitude = this == DB ? Decibels.toRatio(first / 2) : first;
    parts[at] = amplitude * StrictMath.cos(Math.toRadians(second));
    parts[at + 1] = amplitude * StrictMath.sin(Math.toRadians(second));
  }
}
