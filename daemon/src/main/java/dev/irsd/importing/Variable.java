package dev.irsd.importing;

import com.google.common.base.Joiner;
import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something in a file that has a name: a numeric array, which is read only if it is wanted, or
 * anything else, which is refused only if it is wanted.
 *
 * @param loader gives real and imaginary parts, alternating, in the file's own order
 * @param refusal why it cannot be read, as in "is text"; null if it can
 */
record Variable(
    String name,
    List<Integer> shape,
    Indexing indexing,
    boolean isComplex,
    Loader loader,
    @Nullable String refusal) {

  /** In which order the values lie, and how far the number of axes can be trusted. */
  enum Indexing {
    ROW_MAJOR,
    COLUMN_MAJOR,
    /** Column-major, with at least two axes and without trailing ones of length 1. */
    MATLAB,
    /** The axes of a cell or struct array whose elements are single numbers. */
    CELL_NUMBERS,
    /** The axes of a cell or struct array, and then those of its elements. */
    CELL_GRID,
    /** The same, where a row or column of cells counts as one axis. */
    CELL_LIST
  }

  /** Reads the values. */
  @FunctionalInterface
  interface Loader {
    double[] load() throws IOException;
  }

  Variable(String name, List<Integer> shape, Indexing indexing, boolean isComplex, Loader loader) {
    this(name, shape, indexing, isComplex, loader, null);
  }

  static Variable refused(String name, String refusal) {
    return new Variable(name, List.of(), Indexing.ROW_MAJOR, false, () -> new double[0], refusal);
  }

  /** The same as a member of a struct or group. An empty name stands for the owner itself. */
  Variable within(String owner) {
    String path = name.isEmpty() ? owner : owner + "." + name;
    return new Variable(path, shape, indexing, isComplex, loader, refusal);
  }

  boolean isColumnMajor() {
    return indexing != Indexing.ROW_MAJOR;
  }

  /** A double, since a file may claim any size. */
  static double count(List<Integer> shape) {
    return shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
  }

  /** The values of an array of any length. Ask once, since it may have to be unpacked. */
  Numbers numbers() throws IOException {
    return Numbers.of(load());
  }

  /** For an array that must fit in the heap. */
  double[] load() throws IOException {
    return load(1);
  }

  /** For an array in which several numbers make one value. */
  double[] load(int numbersPerValue) throws IOException {
    double count = count(shape) / numbersPerValue;
    if (count < 1 || count > Limits.MAX_CHANNEL_VALUES) {
      throw new InvalidInputException(
          toString(), "must have 1 to " + Limits.MAX_CHANNEL_VALUES + " values");
    }
    return loader.load();
  }

  @Override
  public String toString() {
    return Spelling.excerpt(name)
        + (shape.isEmpty() ? "" : " (" + Joiner.on(" x ").join(shape) + ")");
  }
}
