package dev.irsd.importing.internal.network;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.network.ValueHeading.Part;
import dev.irsd.importing.internal.numbers.PairFormat;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of an analyser's table: a frequency with its unit, and parts of traces.
 *
 * @param columns where the frequency is, and then each of the values
 */
record CsvHeader(
    char separator,
    List<String> headings,
    double unitHz,
    List<Integer> columns,
    List<ValueHeading> values) {
  private static final Pattern MENTIONS_HERTZ = Pattern.compile("hz", Pattern.CASE_INSENSITIVE);
  private static final Pattern FREQUENCY =
      Pattern.compile("(?i)f(?:req|requency)?[ _(\\[]{1,3}([kmgt]?hz)[)\\]]?");
  private static final Pattern AXIS =
      Pattern.compile("(?i)(receiver|tile|mode|antenna|slot)s?([ _-]?(id|index|idx))?");
  private static final Pattern PARAMETER = Pattern.compile("(?i)(?:.*[_ ])?(S\\d\\d)");

  static Optional<CsvHeader> of(String line) {
    if (!MENTIONS_HERTZ.matcher(line).find()) {
      return Optional.empty();
    }
    // numpy.savetxt writes the header as a comment, and Keysight quotes half a cell: "R1,1"(DB).
    String plain = line.replaceFirst("^# ?", "").replaceAll("\"(\\(\\w{1,8}\\))", "$1\"");
    for (char separator : new char[] {';', '\t', ',', '|', ' '}) {
      try {
        Optional<CsvHeader> header = of(separator, split("", plain, separator));
        if (header.isPresent()) {
          return header;
        }
      } catch (InvalidInputException quotedForAnotherSeparator) {
        // The quotes may make sense with the next one.
      }
    }
    return Optional.empty();
  }

  private static Optional<CsvHeader> of(char separator, List<String> cells) {
    List<Integer> columns = new ArrayList<>();
    List<ValueHeading> values = new ArrayList<>();
    Double unitHz = null;
    for (int column = 0; column < cells.size(); column++) {
      Matcher frequency = FREQUENCY.matcher(cells.get(column));
      Optional<ValueHeading> value = ValueHeading.of(cells.get(column));
      if (frequency.matches()) {
        if (unitHz != null) {
          return Optional.empty(); // Nothing says which values go with which frequencies.
        }
        unitHz = Frequencies.unitHz(frequency.group(1));
        columns.add(0, column);
      } else if (value.isPresent()) {
        columns.add(column);
        values.add(value.get());
      }
    }
    return unitHz == null || values.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new CsvHeader(separator, cells.subList(0, filled(cells)), unitHz, columns, values));
  }

  /** The full parser is many times slower, so it gets only the lines that need it. */
  static List<String> split(String place, String line, char separator) {
    if (line.indexOf('"') >= 0) {
      List<CsvText.Row> rows = CsvText.rows(place, "sep=" + separator + "\n" + line);
      return rows.isEmpty() ? List.of() : rows.get(0).cells();
    }
    return separator == ' '
        ? Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(line)
        : Splitter.on(separator).trimResults().splitToList(line);
  }

  /** How many cells there are without the empty ones at the end. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** Whether the table is long-form CSV, which holds all modes in one file. */
  boolean namesAnAxis() {
    return headings.stream().anyMatch(heading -> AXIS.matcher(heading).matches());
  }

  List<Trace> traces(String prefix, NumberRows rows) {
    Map<String, List<Integer>> byTrace = new LinkedHashMap<>();
    for (int at = 0; at < values.size(); at++) {
      String key = values.get(at).trace().toLowerCase(Locale.ROOT);
      byTrace.computeIfAbsent(key, unused -> new ArrayList<>()).add(at);
    }
    return byTrace.values().stream().map(own -> trace(prefix, own, rows)).toList();
  }

  private Trace trace(String prefix, List<Integer> own, NumberRows rows) {
    String written = Spelling.printable(values.get(own.get(0)).trace());
    Matcher named = PARAMETER.matcher(written);
    String parameter = named.matches() ? named.group(1) : written;
    String name = prefix + written;
    Map<Part, Integer> places = new EnumMap<>(Part.class);
    for (int at : own) {
      if (places.put(values.get(at).part(), 1 + at) != null) {
        return new Trace.Unusable(name, parameter, "has two columns " + heading(at));
      }
    }
    for (PairFormat format : PairFormat.values()) {
      Integer first =
          places.get(
              switch (format) {
                case RI -> Part.REAL;
                case MA -> Part.MAGNITUDE;
                case DB -> Part.DECIBELS;
              });
      Integer second = places.get(format == PairFormat.RI ? Part.IMAGINARY : Part.DEGREES);
      if (first != null && second != null) {
        return new Trace.Complex(name, parameter, rows, first, second, format);
      }
    }
    boolean hasSize = places.containsKey(Part.DECIBELS) || places.containsKey(Part.MAGNITUDE);
    return new Trace.Unusable(
        name,
        parameter,
        "has %s but no %s; save dB and degrees, or real and imaginary parts"
            .formatted(heading(own.get(0)), hasSize ? "phase in degrees" : "column to go with it"));
  }

  private String heading(int value) {
    return "\"" + Spelling.excerpt(headings.get(columns.get(1 + value))) + "\"";
  }
}
