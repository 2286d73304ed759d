package dev.irsd.importing.internal.network;

import com.fasterxml.jackson.core.io.NumberInput;
import com.google.common.base.CharMatcher;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;

/** Parses one file's numbers, which have decimal points or decimal commas but not both. */
final class WrittenNumbers {
  static final int LONGEST = 100;
  private static final CharMatcher PLAIN = CharMatcher.anyOf("0123456789.eE+-").precomputed();

  private final String file;
  private boolean hasPoints;
  private boolean hasCommas;

  WrittenNumbers(String file) {
    this.file = file;
  }

  static boolean isNumber(String word) {
    return !Double.isNaN(numberOrNan(word));
  }

  /** Zero is written as -inf dB, and a parameter that was not measured as NaN or as nothing. */
  double parse(String word, int line) {
    double number = numberOrNan(word);
    if (Double.isNaN(number) && !word.matches("(?i)([-+]?nan)?")) {
      if (word.matches("(?i)[-+]?inf(inity)?")) {
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
      throw new InvalidInputException(
          file + ":" + line, "\"" + Spelling.excerpt(word) + "\" is not a number");
    }
    hasPoints |= word.indexOf('.') >= 0;
    hasCommas |= word.indexOf(',') >= 0;
    if (hasPoints && hasCommas) {
      throw new InvalidInputException(
          file + ":" + line,
          "the numbers have both points and commas, as in \""
              + word
              + "\"; write one decimal mark, and no separator of thousands");
    }
    return number;
  }

  /** A folder of sweeps has millions of numbers, so plain ones take the faster parser. */
  private static double numberOrNan(String word) {
    if (word.isEmpty() || word.length() > LONGEST) {
      return Double.NaN;
    }
    try {
      return PLAIN.matchesAllOf(word) ? NumberInput.parseDouble(word, true) : CsvText.number(word);
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }
}
