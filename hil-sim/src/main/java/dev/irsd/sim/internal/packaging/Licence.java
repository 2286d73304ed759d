package dev.irsd.sim.internal.packaging;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The licences under which a library may be bundled. Of several on offer, the first is taken. */
enum Licence {
  APACHE("Apache-2.0", true, "(The )?Apache( Software)?( License)?[-, ]+(Version )?2\\.0"),
  MIT("MIT", false, "(The )?MIT( License)?"),
  BSD("BSD", false, "BSD-[23]-Clause|The BSD License"),
  ECLIPSE("EPL-2.0", true, "EPL-2\\.0");

  final String title;

  /** Otherwise the text names the copyright holder, so each library must bring its own. */
  final boolean hasCommonText;

  private final Pattern spellings;

  Licence(String title, boolean hasCommonText, String spellings) {
    this.title = title;
    this.hasCommonText = hasCommonText;
    this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
  }

  static Optional<Licence> among(List<String> declaredNames) {
    return Arrays.stream(values())
        .filter(licence -> declaredNames.stream().anyMatch(licence.spellings.asMatchPredicate()))
        .findFirst();
  }
}
