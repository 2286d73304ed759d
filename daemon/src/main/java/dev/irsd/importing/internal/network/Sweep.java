package dev.irsd.importing.internal.network;

import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What one file holds.
 *
 * @param referencesOhm a value for each port; empty for CSV, which does not say
 */
record Sweep(String file, String format, List<Double> referencesOhm, List<Trace> traces) {
  private static final String USUAL_PARAMETER = "S21";
  private static final int MOST_LISTED = 16;

  /** S21, or else the only trace. */
  String usualParameter() {
    if (traces.size() > 1 && called(USUAL_PARAMETER).isEmpty()) {
      throw new InvalidInputException(file, "has " + names(traces) + "; choose with --parameter");
    }
    return traces.size() == 1 ? traces.get(0).parameter() : USUAL_PARAMETER;
  }

  Trace.Complex trace(String wanted) {
    List<Trace> found = called(wanted);
    if (found.isEmpty()) {
      throw new InvalidInputException(
          file,
          "has no " + Spelling.excerpt(wanted) + ", but " + names(traces) + "; see --parameter");
    }
    if (found.size() > 1) {
      throw new InvalidInputException(
          file,
          "has %s more than once, as %s; choose with --parameter"
              .formatted(Spelling.excerpt(wanted), names(found)));
    }
    if (found.get(0) instanceof Trace.Unusable unusable) {
      throw new InvalidInputException(file, unusable.name() + " " + unusable.reason());
    }
    return (Trace.Complex) found.get(0);
  }

  static String names(List<? extends Trace> traces) {
    return traces.stream().limit(MOST_LISTED).map(Trace::name).collect(Collectors.joining(", "))
        + (traces.size() > MOST_LISTED ? ", ... " + traces.get(traces.size() - 1).name() : "");
  }

  private List<Trace> called(String wanted) {
    String plain = wanted.strip().replaceFirst("^([sS]\\d)_(\\d)$", "$1$2");
    return traces.stream()
        .filter(
            trace ->
                trace.name().equalsIgnoreCase(plain) || trace.parameter().equalsIgnoreCase(plain))
        .toList();
  }
}
