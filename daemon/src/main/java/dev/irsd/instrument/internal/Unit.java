package dev.irsd.instrument.internal;

import dev.irsd.model.Decibels;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a reply's numbers mean. The complex forms are spelled as {@code irsd import} has them. */
enum Unit {
  DBM,
  W,
  RE_IM,
  DB_DEG,
  DB_RAD,
  MAG_DEG,
  MAG_RAD;

  /** What can be averaged: a complex amplitude, or milliwatts in the real part. */
  record Linear(double real, double imaginary) {
    static final Linear ZERO = new Linear(0, 0);

    Linear plus(Linear other) {
      return new Linear(real + other.real, imaginary + other.imaginary);
    }

    Linear over(int count) {
      return new Linear(real / count, imaginary / count);
    }
  }

  static List<String> labels() {
    return Arrays.stream(values()).map(Unit::label).toList();
  }

  static Unit labelled(String label) {
    return values()[labels().indexOf(label)];
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isComplex() {
    return this != DBM && this != W;
  }

  /** The second number counts only in a complex form. */
  Linear linear(double first, double second) {
    return switch (this) {
      case DBM -> new Linear(Decibels.toRatio(first), 0);
      case W -> new Linear(first * 1e3, 0);
      case RE_IM -> new Linear(first, second);
      case DB_DEG -> polar(Decibels.toRatio(first / 2), Math.toRadians(second));
      case DB_RAD -> polar(Decibels.toRatio(first / 2), second);
      case MAG_DEG -> polar(first, Math.toRadians(second));
      case MAG_RAD -> polar(first, second);
    };
  }

  /** Below zero only for watts. */
  double power(Linear value) {
    return isComplex()
        ? value.real() * value.real() + value.imaginary() * value.imaginary()
        : value.real();
  }

  private static Linear polar(double size, double phaseRad) {
    return new Linear(size * Math.cos(phaseRad), size * Math.sin(phaseRad));
  }
}
