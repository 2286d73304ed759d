package dev.irsd.importing.internal.network;

import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.numbers.PairFormat;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Touchstone's line "# GHz S MA R 50", whose fields come in any order and default to these. */
record OptionLine(double unitHz, PairFormat format, List<Double> referencesOhm) {

  static OptionLine parse(String place, List<String> words) {
    double unitHz = 1e9;
    PairFormat format = PairFormat.MA;
    List<Double> referencesOhm = new ArrayList<>();
    Set<String> given = new HashSet<>();
    String field = "";
    for (String written : words) {
      String word = written.toUpperCase(Locale.ROOT);
      Double unit = Frequencies.unitHz(word);
      if (field.equals("reference") && CsvText.number(word) > 0) {
        referencesOhm.add(CsvText.number(word));
        continue;
      } else if (unit != null) {
        field = "unit";
        unitHz = unit;
      } else if (word.matches("RI|MA|DB")) {
        field = "format";
        format = PairFormat.valueOf(word);
      } else if (word.matches("[SR]")) {
        field = word.equals("R") ? "reference" : "parameter";
      } else if (word.matches("[YZHG]")) {
        throw new InvalidInputException(
            place, "holds " + word + "-parameters, which are no channel; save it as S-parameters");
      } else {
        throw new InvalidInputException(
            place,
            "the option line has \""
                + Spelling.excerpt(written)
                + "\", but takes only a unit, S, one of RI, MA and DB, and R with ohms, as in"
                + " \"# GHz S MA R 50\". Comments start with \"!\"");
      }
      if (!given.add(field)) {
        throw new InvalidInputException(place, "the option line gives the " + field + " twice");
      }
    }
    return new OptionLine(unitHz, format, referencesOhm.isEmpty() ? List.of(50.0) : referencesOhm);
  }
}
