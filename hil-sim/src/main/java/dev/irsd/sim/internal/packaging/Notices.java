package dev.irsd.sim.internal.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers what the bundled libraries' licences ask to be passed on. Many jars carry no such file,
 * so a folder keeps {@code libraries/GROUP.txt} for them and {@code licences/TITLE.txt} for all.
 */
final class Notices {
  private static final String RULE = "=".repeat(79);
  private static final String INTRODUCTION =
      """
      irsd bundles the libraries below, unchanged, in lib/jars. The files in lib/native
      are unpacked from the jars of jSerialComm, JNA and Netty. Where a library offers a
      choice of licences, the one that irsd uses it under is given. The licence texts
      and notices follow the list, each under the names of the jars that it is for.

      """;

  private final Path keptTexts;
  private final StringBuilder list = new StringBuilder();
  private final Map<String, List<String>> jarsByText = new LinkedHashMap<>();

  Notices(Path keptTexts) {
    this.keptTexts = keptTexts;
  }

  /** Fails for a library whose licence is unknown or has no text. */
  void add(Library library) throws IOException {
    Licence licence = licenceOf(library);
    Map<String, String> inJar = library.noticeFiles();
    List<String> texts = new ArrayList<>(inJar.values());
    Path kept = keptTexts.resolve("libraries/" + library.group() + ".txt");
    if (Files.exists(kept)) {
      texts.add(Files.readString(kept));
    }
    if (licence.hasCommonText) {
      texts.add(Files.readString(keptTexts.resolve("licences/" + licence.title + ".txt")));
    } else if (texts.isEmpty()) {
      throw new IOException(
          "%s is under the %s licence but holds no copy of it; put its own into %s"
              .formatted(library.fileName(), licence.title, kept));
    }
    list.append("%-11s %s\n".formatted(licence.title, library.fileName()));
    texts.stream()
        .map(text -> text.replace("\r", "").strip())
        .distinct()
        .forEach(
            text ->
                jarsByText.computeIfAbsent(text, key -> new ArrayList<>()).add(library.fileName()));
  }

  String text() {
    StringBuilder all = new StringBuilder(INTRODUCTION).append(list);
    jarsByText.forEach(
        (text, jars) ->
            all.append(String.join("\n", "", RULE, String.join("\n", jars), RULE, "", text, "")));
    return all.toString();
  }

  private static Licence licenceOf(Library library) throws IOException {
    List<String> declared = library.declaredLicences();
    return Licence.among(declared)
        .orElseThrow(
            () ->
                new IOException(
                    "%s has no known licence: its pom names %s. If it may be bundled, extend %s"
                        .formatted(library.fileName(), declared, Licence.class.getName())));
  }
}
