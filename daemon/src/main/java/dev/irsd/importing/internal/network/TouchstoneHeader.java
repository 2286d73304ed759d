package dev.irsd.importing.internal.network;

import com.google.common.primitives.Ints;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a Touchstone file's name and keywords say about the order of its numbers. */
final class TouchstoneHeader {
  static final int MAX_PORTS = 128;
  static final Pattern NAME_WITH_PORTS = Pattern.compile("(?is).*\\.[syzhg](\\d{1,6})p");

  private final String file;
  private final List<Double> referencesOhm = new ArrayList<>();
  private boolean isVersion2;
  private int ports;
  private int frequencies;
  private String twoPortOrder = "";
  private String matrixFormat = "Full";

  TouchstoneHeader(String file) {
    this.file = file;
    Matcher name = NAME_WITH_PORTS.matcher(file);
    ports = name.matches() ? Integer.parseInt(name.group(1)) : 0;
  }

  /** Takes a keyword, in lower case and without brackets, that stands before the data. */
  void take(String place, String keyword, List<String> words) {
    String value = String.join(" ", words);
    switch (keyword) {
      case "version" -> {
        Spelling.choose(place + ": [Version]", value, List.of("2.0", "2.1"));
        isVersion2 = true;
      }
      case "number of ports" -> ports = count(place, value);
      case "number of frequencies" -> frequencies = count(place, value);
      case "number of noise frequencies" -> {}
      case "two port data order" ->
          twoPortOrder = Spelling.choose(place, value, List.of("12_21", "21_12"));
      case "matrix format" ->
          matrixFormat = Spelling.choose(place, value, List.of("Full", "Lower", "Upper"));
      case "reference" -> addReferences(place, words);
      case "mixed mode order" ->
          throw new InvalidInputException(
              place,
              "[Mixed-Mode Order] makes the ports differential and common modes, which are not"
                  + " read; save single-ended S-parameters");
      default ->
          throw new InvalidInputException(
              place, "the keyword [" + Spelling.excerpt(keyword) + "] is not supported");
    }
  }

  void addReferences(String place, List<String> words) {
    for (String word : words) {
      if (!(CsvText.number(word) > 0) || referencesOhm.size() >= Math.min(ports, MAX_PORTS)) {
        throw new InvalidInputException(
            place,
            "[Reference] follows [Number of Ports] and takes a resistance for each port, and"
                + " [Network Data] comes before the data");
      }
      referencesOhm.add(CsvText.number(word));
    }
  }

  boolean isVersion2() {
    return isVersion2;
  }

  int ports() {
    return ports;
  }

  /** How many numbers each frequency has, with itself. */
  int width() {
    if (ports == 0) {
      throw new InvalidInputException(
          file,
          isVersion2
              ? "lacks [Number of Ports]"
              : "is Touchstone 1, where only the name gives the number of ports; end it in .s2p"
                  + " for two ports");
    }
    Limits.checkCount(file + ": ports", ports, MAX_PORTS);
    if (isVersion2 && ports == 2 && isFull() && twoPortOrder.isEmpty()) {
      throw new InvalidInputException(
          file, "lacks [Two-Port Data Order], so S21 cannot be told from S12");
    }
    return 1 + (isFull() ? 2 * ports * ports : ports * (ports + 1));
  }

  Sweep sweep(OptionLine options, NumberRows rows) {
    if (frequencies > 0 && frequencies != rows.count()) {
      throw new InvalidInputException(
          file, "[Number of Frequencies] is " + frequencies + ", but the data has " + rows.count());
    }
    List<Trace> traces = new ArrayList<>();
    for (int to = 0; to < ports; to++) {
      for (int from = 0; from < ports; from++) {
        String name = "S" + (to + 1) + (Math.max(to, from) < 9 ? "" : "_") + (from + 1);
        int column = 1 + 2 * pairIndex(to, from);
        traces.add(new Trace.Complex(name, name, rows, column, column + 1, options.format()));
      }
    }
    String format = "Touchstone %s, %s-port".formatted(isVersion2 ? 2 : 1, ports);
    return new Sweep(file, format, referencesOhm(options), traces);
  }

  private List<Double> referencesOhm(OptionLine options) {
    List<Double> given = referencesOhm.isEmpty() ? options.referencesOhm() : referencesOhm;
    if (given.size() != 1 && given.size() != ports) {
      throw new InvalidInputException(
          file, "gives " + given.size() + " reference resistances for " + ports + " ports");
    }
    return given.size() == 1 ? Collections.nCopies(ports, given.get(0)) : given;
  }

  private int pairIndex(int to, int from) {
    int low = Math.min(to, from);
    int high = Math.max(to, from);
    return switch (matrixFormat) {
      case "Lower" -> high * (high + 1) / 2 + low;
      case "Upper" -> low * ports - low * (low + 1) / 2 + high;
      default -> ports == 2 && !twoPortOrder.equals("12_21") ? from * 2 + to : to * ports + from;
    };
  }

  private boolean isFull() {
    return matrixFormat.equals("Full");
  }

  private static int count(String place, String value) {
    Integer count = Ints.tryParse(value);
    if (count == null || count < 1) {
      throw new InvalidInputException(
          place, "needs a whole number above 0, not \"" + Spelling.excerpt(value) + "\"");
    }
    return count;
  }
}
