package dev.irsd.files.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Reads small arrays of .mat, .npy, .npz and HDF5 files. It is found as a service, since the
 * readers of those formats depend on this package. Every fault is an {@code InvalidInputException}
 * that names the file.
 */
public interface NumericArrays {
  /** An array that a file holds. A field of a struct or group is named as {@code owner.field}. */
  record Entry(String name, List<Integer> shape, boolean isComplex) {}

  /** An array's values, row by row, whatever the file's own order. */
  @SuppressWarnings("ArrayRecordComponent")
  record Values(Entry entry, double[] real, double[] imaginary) {}

  static NumericArrays reader() {
    return ServiceLoader.load(NumericArrays.class, NumericArrays.class.getClassLoader())
        .findFirst()
        .orElseThrow();
  }

  /** Whether the file is one of arrays, by its name or its first bytes. */
  boolean reads(Path file);

  List<Entry> list(Path file);

  /**
   * Finds the array as {@code irsd import} does.
   *
   * @param advice how to name another array, as in "--variable NAME"
   */
  Values load(Path file, String name, String advice);
}
