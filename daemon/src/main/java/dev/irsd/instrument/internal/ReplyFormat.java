package dev.irsd.instrument.internal;

import com.google.common.base.Splitter;
import dev.irsd.instrument.internal.Unit.Linear;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes one value of a reply's numbers.
 *
 * @param point which point {@link Take#POINT} takes, from 1
 */
record ReplyFormat(Unit unit, Take take, int point) {
  /** SCPI gives infinity as 9.9E37 and not-a-number as 9.91E37. */
  private static final double LEAST_NON_NUMBER = 9e37;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern NON_NUMBER = Pattern.compile("(?i)[+-]?(nan|n?inf(inity)?)");

  enum Take {
    ONLY,
    MEAN,
    PEAK,
    POINT
  }

  static boolean isNumber(String field) {
    return NUMBER.matcher(field).matches() || NON_NUMBER.matcher(field).matches();
  }

  /** A fault's message completes a sentence that starts with the reply. */
  Linear value(String reply) throws IOException {
    List<String> fields = Splitter.on(',').trimResults().splitToList(reply.replaceFirst(",$", ""));
    int width = unit.isComplex() ? 2 : 1;
    int points = fields.size() / width;
    if (take == Take.POINT) {
      if (point > points) {
        throw new IOException("has " + points + " points, so there is no point " + point);
      }
      return pointAt(fields, (point - 1) * width);
    }
    List<Linear> trace = new ArrayList<>();
    for (int index = 0; index < points; index++) {
      trace.add(pointAt(fields, index * width));
    }
    if (fields.size() % width != 0) {
      throw new IOException("is not made of pairs of numbers, as " + unit.label() + " needs");
    }
    if (take == Take.ONLY && points > 1) {
      throw new IOException(
          "has " + points + " points; choose with trace = \"mean\", trace = \"peak\" or point = 1");
    }
    return take == Take.PEAK
        ? trace.stream().max(Comparator.comparingDouble(unit::power)).orElseThrow()
        : trace.stream().reduce(Linear.ZERO, Linear::plus).over(points);
  }

  private Linear pointAt(List<String> fields, int at) throws IOException {
    double first = number(fields.get(at));
    if (first < 0 && (unit == Unit.MAG_DEG || unit == Unit.MAG_RAD)) {
      throw new IOException("holds a magnitude below zero; is the unit " + unit.label() + "?");
    }
    Linear value = unit.linear(first, unit.isComplex() ? number(fields.get(at + 1)) : 0);
    if (!(Math.abs(unit.power(value)) < LEAST_NON_NUMBER)) {
      throw new IOException("is too large to be a level; is the unit " + unit.label() + "?");
    }
    return value;
  }

  private static double number(String field) throws IOException {
    if (!isNumber(field)) {
      throw new IOException("holds " + ScpiMessage.quote(field) + ", which is not a number");
    }
    double value = NUMBER.matcher(field).matches() ? Double.parseDouble(field) : Double.NaN;
    if (!(Math.abs(value) < LEAST_NON_NUMBER)) {
      throw new IOException(
          "holds " + ScpiMessage.quote(field) + ", which marks a failed or overloaded measurement");
    }
    return value;
  }
}
