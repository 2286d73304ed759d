package dev.irsd.importing.internal.numbers;

import java.util.function.BiPredicate;

/**
 * An array's complex numbers, in the file's own order. It stays valid after its file is closed, and
 * is for one thread.
 */
public record Numbers(long count, Reader reader) {

  /** Writes the real part of a number to {@code parts[at]}, and the imaginary part after it. */
  @FunctionalInterface
  public interface Reader {
    void read(long index, double[] parts, int at);
  }

  /** Over real and imaginary parts, alternating. */
  public static Numbers of(double[] stored) {
    return new Numbers(
        stored.length / 2,
        (index, parts, at) -> System.arraycopy(stored, Math.toIntExact(2 * index), parts, at, 2));
  }

  public void read(long index, double[] parts, int at) {
    reader.read(index, parts, at);
  }

  /** Tests each number's real and imaginary part, until one fails. */
  public boolean allMatch(BiPredicate<Double, Double> test) {
    double[] parts = new double[2];
    for (long index = 0; index < count; index++) {
      read(index, parts, 0);
      if (!test.test(parts[0], parts[1])) {
        return false;
      }
    }
    return true;
  }

  /** Real and imaginary parts, alternating. */
  public double[] toArray() {
    double[] parts = new double[Math.toIntExact(2 * count)];
    for (int index = 0; index < count; index++) {
      read(index, parts, 2 * index);
    }
    return parts;
  }
}
