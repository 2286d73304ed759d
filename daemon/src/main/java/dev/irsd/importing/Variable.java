package dev.irsd.importing;

import com.google.common.base.Joiner;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.util.List;

/**
 * A numeric array in a file, which is read only if it is wanted.
 *
 * @param isMatlab whether it may have lost trailing axes of length 1
 * @param loader gives real and imaginary parts, alternating, in the file's own order
 */
record Variable(
    String name, List<Integer> shape, boolean isColumnMajor, boolean isMatlab, Loader loader) {

  /** Reads the values. */
  @FunctionalInterface
  interface Loader {
    double[] load() throws IOException;
  }

  double[] load() throws IOException {
    double count = shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
    if (count < 1 || count > Limits.MAX_CHANNEL_VALUES) {
      throw new InvalidInputException(
          toString(), "must have 1 to " + Limits.MAX_CHANNEL_VALUES + " values");
    }
    return loader.load();
  }

  @Override
  public String toString() {
    return Spelling.excerpt(name) + " (" + Joiner.on(" x ").join(shape) + ")";
  }
}
