package dev.irsd.importing;

import dev.irsd.files.Spelling;
import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes channels of a real array, which may hold amplitudes, levels in dB, or pairs. */
final class RealArrays {
  private static final String AMPLITUDE = "amplitude";
  private static final String GAIN_DB = "db";
  private static final String LOSS_DB = "loss-db";
  private static final List<String> SINGLES = List.of(AMPLITUDE, GAIN_DB, LOSS_DB);

  private final String flag;
  private final @Nullable String units;
  private final Consumer<String> notes;

  /**
   * Takes what the user said.
   *
   * @param flag the flag that gives this array's units
   */
  RealArrays(String flag, @Nullable String units, Consumer<String> notes) {
    this.flag = flag;
    this.units =
        units == null
            ? null
            : Spelling.choose(
                flag, units, Stream.concat(SINGLES.stream(), Units.labels().stream()).toList());
    this.notes = notes;
  }

  /**
   * The variable with channels for values.
   *
   * @param namedAxes how many axes the user named, of which the last may be that of the pairs
   */
  Variable channels(Variable stored, int namedAxes) throws IOException {
    if (units != null && !SINGLES.contains(units) && !stored.isComplex()) {
      return pairs(stored, Units.named(flag, units), namedAxes);
    }
    if (units == null && !stored.isComplex() && endsInPairs(stored)) {
      throw question(
          stored,
          (lacksPositive(stored.numbers()) ? "has no positive value, like dB, and " : "")
              + "its last axis has length 2, like (re, im)");
    }
    return new Variable(
        stored.name(), stored.shape(), stored.indexing(), true, () -> singles(stored));
  }

  private Numbers singles(Variable stored) throws IOException {
    Numbers numbers = stored.numbers();
    if (stored.isComplex() && !isComplexOnlyInType(numbers)) {
      return numbers;
    }
    if (units == null && lacksPositive(numbers)) {
      throw question(stored, "has no positive value, like dB");
    }
    notes.accept(
        "warning: "
            + stored
            + " is real, so it has no phase; it was read as "
            + (units == null ? AMPLITUDE + ", and " + flag + " chooses dB" : units));
    if (!GAIN_DB.equals(units) && !LOSS_DB.equals(units)) {
      return numbers;
    }
    int sign = GAIN_DB.equals(units) ? 1 : -1;
    return new Numbers(
        numbers.count(),
        (index, parts, at) -> {
          numbers.read(index, parts, at);
          Units.DB_DEG.write(sign * parts[at], 0, parts, at);
        });
  }

  private Variable pairs(Variable stored, Units pair, int namedAxes) {
    List<Integer> shape = new ArrayList<>(stored.shape());
    if (shape.isEmpty() || shape.remove(shape.size() - 1) != 2) {
      throw new InvalidInputException(
          stored.toString(), "needs a last axis of length 2 for " + flag + " " + pair.label());
    }
    if (shape.size() + 1 == namedAxes) {
      shape.add(1);
    }
    notes.accept("took the last axis of " + stored + " as " + pair.label());
    return new Variable(
        stored.name(),
        shape,
        stored.indexing(),
        true,
        () -> {
          Numbers numbers = stored.numbers();
          long count = numbers.count() / 2;
          return new Numbers(
              count,
              (index, parts, at) -> {
                numbers.read(stored.isColumnMajor() ? index : 2 * index, parts, at);
                double first = parts[at];
                numbers.read(stored.isColumnMajor() ? index + count : 2 * index + 1, parts, at);
                pair.write(first, parts[at], parts, at);
              });
        });
  }

  private InvalidInputException question(Variable stored, String finding) {
    return new InvalidInputException(
        stored.toString(),
        "is real, and "
            + finding
            + "; what are its values? Give "
            + flag
            + " with one of "
            + SINGLES
            + ", or for pairs along the last axis one of "
            + Units.labels());
  }

  /** The index of a cell or struct is not a pair. */
  private static boolean endsInPairs(Variable stored) {
    List<Integer> shape = stored.shape();
    return stored.indexing() != Indexing.CELL_NUMBERS
        && !shape.isEmpty()
        && shape.get(shape.size() - 1) == 2;
  }

  private static boolean lacksPositive(Numbers numbers) {
    return numbers.allMatch((real, imaginary) -> !(real > 0));
  }

  /** Levels in dB that were stored in a complex array. */
  private static boolean isComplexOnlyInType(Numbers numbers) {
    return numbers.count() > 1
        && numbers.allMatch((real, imaginary) -> real < -1 && imaginary == 0);
  }
}
