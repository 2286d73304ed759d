package dev.irsd.importing;

import com.google.common.base.Joiner;
import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something in a file that has a name: a numeric array, which is read only if it is wanted, or
 * anything else, which is refused only if it is wanted.
 *
 * @param refusal why it cannot be read, as in "is text"; null if it can
 * @param elements what it was joined from; null unless it comes from a cell or struct array
 */
record Variable(
    String name,
    List<Integer> shape,
    Indexing indexing,
    boolean isComplex,
    Loader loader,
    @Nullable String refusal,
    @Nullable Elements elements) {
  private static final int MOST_VALUES = 1 << 30;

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
    Numbers load() throws IOException;
  }

  /**
   * The elements of a cell or struct array that have this variable, by their column-major index.
   *
   * @param fieldsAfter how many names of fields follow the subscript, as one does in rx(2).tiles
   */
  record Elements(List<Integer> shape, int fieldsAfter, Map<Integer, Variable> byIndex) {}

  Variable(String name, List<Integer> shape, Indexing indexing, boolean isComplex, Loader loader) {
    this(name, shape, indexing, isComplex, loader, null, null);
  }

  static Variable refused(String name, String refusal) {
    return new Variable(
        name, List.of(), Indexing.ROW_MAJOR, false, () -> Numbers.of(new double[0]), refusal, null);
  }

  /** The same as a member of a struct or group. An empty name stands for the owner itself. */
  Variable within(String owner) {
    return named(name.isEmpty() ? owner : owner + "." + name);
  }

  Variable named(String other) {
    return new Variable(other, shape, indexing, isComplex, loader, refusal, elements);
  }

  Variable joinedFrom(Elements others) {
    return new Variable(name, shape, indexing, isComplex, loader, refusal, others);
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
    checkCount(MOST_VALUES);
    try {
      return loader.load();
    } catch (InvalidInputException fault) {
      // A reader does not know its array's name.
      throw fault.place().equals("array")
          ? new InvalidInputException(toString(), fault.reason())
          : fault;
    }
  }

  /** For an array that must fit in the heap. */
  double[] load() throws IOException {
    checkCount(Limits.MAX_CHANNEL_VALUES);
    return numbers().toArray();
  }

  private void checkCount(int most) {
    double count = count(shape);
    if (!(count >= 1 && count <= most)) {
      throw new InvalidInputException(
          toString(), count > most ? "is past the limit of " + most + " values" : "is empty");
    }
  }

  @Override
  public String toString() {
    return Spelling.excerpt(name)
        + (shape.isEmpty() ? "" : " (" + Joiner.on(" x ").join(shape) + ")");
  }
}
