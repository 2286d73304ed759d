package dev.irsd.importing.internal.network;

import dev.irsd.importing.internal.numbers.PairFormat;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;

/** One parameter over frequency. */
sealed interface Trace {
  /** As the file calls it, which tells it from every other trace there. */
  String name();

  /** Such as S21. Several traces may measure the same one. */
  String parameter();

  /** Two columns that make a complex value. */
  record Complex(
      String name, String parameter, NumberRows rows, int first, int second, PairFormat format)
      implements Trace {

    void write(int point, double[] parts, int at) {
      double one = rows.get(point, first);
      double other = rows.get(point, second);
      if (format == PairFormat.MA && one < 0) {
        throw new InvalidInputException(
            rows.place(point),
            name + " has the negative magnitude " + one + "; is it in dB, or a real part?");
      }
      format.write(one, other, parts, at);
      if (!(Math.max(Math.abs(parts[at]), Math.abs(parts[at + 1]))
          <= Limits.MAX_CHANNEL_MAGNITUDE)) {
        throw new InvalidInputException(
            rows.place(point),
            "%s must be finite and at most %s, but is written as %s and %s (%s)"
                .formatted(name, Limits.MAX_CHANNEL_MAGNITUDE, one, other, format));
      }
    }
  }

  /** Columns that give no channel. That is a fault only if they are asked for. */
  record Unusable(String name, String parameter, String reason) implements Trace {}
}
