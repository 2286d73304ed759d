package dev.irsd.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A channel or a beam: one complex number for each antenna. Immutable. */
public final class ComplexVector {
  private final double[] parts;

  private ComplexVector(double[] parts) {
    this.parts = parts;
  }

  /** Copies real and imaginary parts that alternate. */
  public static ComplexVector of(double... parts) {
    return copyOf(parts, 0, parts.length / 2);
  }

  public static ComplexVector copyOf(double[] parts, int offset, int size) {
    return new ComplexVector(Arrays.copyOfRange(parts, offset, offset + 2 * size));
  }

  public int size() {
    return parts.length / 2;
  }

  public double re(int index) {
    return parts[2 * index];
  }

  public double im(int index) {
    return parts[2 * index + 1];
  }

  public double[] toArray() {
    return parts.clone();
  }

  public ComplexVector conjugated() {
    return new ComplexVector(Channels.conjugated(parts));
  }

  public ComplexVector times(double factor) {
    return new ComplexVector(Arrays.stream(parts).map(part -> factor * part).toArray());
  }

  public double squaredNorm() {
    double sum = 0;
    for (double part : parts) {
      sum += part * part;
    }
    return sum;
  }

  public double squaredDistance(ComplexVector other) {
    double sum = 0;
    for (int n = 0; n < parts.length; n++) {
      sum += (parts[n] - other.parts[n]) * (parts[n] - other.parts[n]);
    }
    return sum;
  }

  /** The power that this channel delivers from a beam: |sum of c[n] x[n]|^2. */
  public double receivedPowerW(ComplexVector beam) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < parts.length; n += 2) {
      re += parts[n] * beam.parts[n] - parts[n + 1] * beam.parts[n + 1];
      im += parts[n] * beam.parts[n + 1] + parts[n + 1] * beam.parts[n];
    }
    return re * re + im * im;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexVector vector && Arrays.equals(parts, vector.parts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts);
  }

  @Override
  public String toString() {
    return Arrays.toString(parts);
  }
}
