package dev.irsd.importing.internal.network;

import com.google.common.collect.Comparators;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the files in the order of their modes: as given, or a folder's in natural order. */
final class ModeFiles {
  private static final int MAX_FOLDER_ENTRIES = 4 * Limits.MAX_MODES;
  private static final int MOST_LISTED = 8;
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final String WIDEST_NUMBER = "0".repeat(40);

  private ModeFiles() {}

  static List<Path> of(List<Path> given, Consumer<String> notes) {
    boolean isFolder = given.size() == 1 && Files.isDirectory(given.get(0));
    List<Path> files = isFolder ? inFolder(given.get(0), notes) : given;
    Limits.checkCount("files, one for each mode", files.size(), Limits.MAX_MODES);
    for (Path file : files) {
      if (Files.isDirectory(file)) {
        throw new InvalidInputException(file.toString(), "is a folder; give one folder, or files");
      }
    }
    notes.accept(
        (files.size() == 1
                ? "the only mode is "
                : "modes 0 to %s, in %s, are "
                    .formatted(files.size() - 1, isFolder ? "natural order" : "the order given"))
            + names(files));
    if (!isFolder) {
      warnOfShellOrder(files, notes);
    }
    if (files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      notes.accept("warning: a file is given twice, and makes a mode each time");
    }
    return files;
  }

  private static List<Path> inFolder(Path folder, Consumer<String> notes) {
    List<Path> taken = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path entry : naturally(entries(folder))) {
      (!Files.isDirectory(entry) && SweepFile.isOne(entry) ? taken : others).add(entry);
    }
    if (taken.isEmpty()) {
      throw new InvalidInputException(
          folder.toString(),
          "is a folder with no Touchstone file and no analyser's CSV"
              + (others.isEmpty() ? "" : ", but " + names(others)));
    }
    Set<String> endings = taken.stream().map(ModeFiles::ending).collect(Collectors.toSet());
    if (endings.size() > 1) {
      throw new InvalidInputException(
          folder.toString(),
          "has analysers' files of several kinds (%s); name the files of the modes"
              .formatted(Spelling.excerpt(String.join(", ", endings.stream().sorted().toList()))));
    }
    if (!others.isEmpty()) {
      // A damaged file that is left out moves every later mode down by one.
      boolean mayBeMode = others.stream().map(ModeFiles::ending).anyMatch(endings::contains);
      notes.accept(
          (mayBeMode ? "warning: " : "") + "left out, as not an analyser's: " + names(others));
    }
    warnOfOddNames(taken, notes);
    return taken;
  }

  /** A calibration or a background sweep among numbered files is seldom meant as a mode. */
  private static void warnOfOddNames(List<Path> files, Consumer<String> notes) {
    for (List<Path> alike :
        files.stream().collect(Collectors.groupingBy(ModeFiles::withoutNumbers)).values()) {
      if (alike.size() < files.size() && 2 * alike.size() > files.size()) {
        Set<Path> usual = Set.copyOf(alike);
        notes.accept(
            "warning: taken as modes, though named unlike the others: "
                + names(files.stream().filter(file -> !usual.contains(file)).toList()));
      }
    }
  }

  /** Hidden files, such as the "._" twins that macOS leaves on a USB stick, do not count. */
  private static List<Path> entries(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> entries =
          listing
              .filter(entry -> !name(entry).startsWith("."))
              .limit(MAX_FOLDER_ENTRIES + 1)
              .toList();
      if (entries.size() > MAX_FOLDER_ENTRIES) {
        throw new InvalidInputException(
            folder.toString(), "has more than " + MAX_FOLDER_ENTRIES + " entries");
      }
      return entries;
    } catch (IOException | UncheckedIOException e) {
      IOException cause = e instanceof UncheckedIOException u ? u.getCause() : (IOException) e;
      throw new InvalidInputException(
          folder.toString(),
          "cannot be read" + (cause == null ? "" : ": " + TextFiles.describe(cause)));
    }
  }

  /** Shells sort by character, and in most locales they overlook punctuation and case. */
  private static void warnOfShellOrder(List<Path> files, Consumer<String> notes) {
    Comparator<Path> byLocale =
        Comparator.comparing(
            file -> file.toString().toLowerCase(Locale.ROOT).replaceAll("[\\W_]", ""));
    if (!Comparators.isInOrder(files, Comparator.comparing(Path::toString))
        && !Comparators.isInOrder(files, byLocale)) {
      return;
    }
    for (int at = 1; at < files.size(); at++) {
      Path earlier = files.get(at - 1);
      Path later = files.get(at);
      if (withoutNumbers(earlier).equals(withoutNumbers(later))
          && naturalKey(earlier).compareTo(naturalKey(later)) > 0) {
        notes.accept(
            "warning: %s comes before %s, as a shell's * sorts them; for natural order, give the folder"
                .formatted(name(earlier), name(later)));
        return;
      }
    }
  }

  private static List<Path> naturally(List<Path> files) {
    record Keyed(String key, Path file) {}
    return files.stream()
        .map(file -> new Keyed(naturalKey(file), file))
        .sorted(Comparator.comparing(Keyed::key).thenComparing(Keyed::file))
        .map(Keyed::file)
        .toList();
  }

  private static String naturalKey(Path file) {
    return DIGITS
        .matcher(file.toString().toLowerCase(Locale.ROOT))
        .replaceAll(
            run ->
                WIDEST_NUMBER.substring(Math.min(run.group().length(), WIDEST_NUMBER.length()))
                    + run.group());
  }

  private static String withoutNumbers(Path file) {
    return DIGITS.matcher(file.toString().toLowerCase(Locale.ROOT)).replaceAll("0");
  }

  private static String names(List<Path> files) {
    List<String> names = files.stream().map(ModeFiles::name).toList();
    return names.size() <= MOST_LISTED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_LISTED - 2))
            + ", ... "
            + String.join(", ", names.subList(names.size() - 2, names.size()));
  }

  private static String name(Path file) {
    return Spelling.printable(String.valueOf(file.getFileName()));
  }

  private static String ending(Path file) {
    return "." + com.google.common.io.Files.getFileExtension(name(file)).toLowerCase(Locale.ROOT);
  }
}
