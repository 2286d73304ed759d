package dev.irsd.files.internal.patterns;

import dev.irsd.files.CsvText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell's value in a text file: a number, a truth value, or a complex number. */
public record CellNumber(double re, double im, boolean isComplex) {
  private static final String DIGITS = "[\\d.,]++(?:[eE][-+]?\\d++)?";

  /** As Python and MATLAB write them, such as (1+0j), 1j and -0-1i. */
  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?(?:([-+]?" + DIGITS + ") ?(?=[-+]))?\\+?(-?) ?(" + DIGITS + ")[ijIJ]\\)?");

  public static CellNumber real(double value) {
    return new CellNumber(value, 0, false);
  }

  public static CellNumber parse(String cell) {
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return real(Boolean.parseBoolean(cell) ? 1 : 0);
    }
    double plain = CsvText.number(cell);
    if (!Double.isNaN(plain)) {
      return real(plain);
    }
    Matcher complex = COMPLEX.matcher(cell.replace('\u2212', '-'));
    return complex.matches()
        ? new CellNumber(
            complex.group(1) == null ? 0 : CsvText.number(complex.group(1)),
            CsvText.number(complex.group(2) + complex.group(3)),
            true)
        : real(Double.NaN);
  }

  public boolean isNumber() {
    return !Double.isNaN(re) && !Double.isNaN(im);
  }
}
