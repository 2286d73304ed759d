package dev.irsd.importing.internal.network;

import dev.irsd.files.FileNames;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells an analyser's file from others, and reads it. */
final class SweepFile {
  private static final int MAX_BYTES = 32 << 20;
  private static final int HEAD_BYTES = 1 << 15;
  private static final Pattern TOUCHSTONE_LINE =
      Pattern.compile("(?i)\\s*+(\\[version].*|#\\s*+[kmg]?hz\\s++[syzhg]\\s++(ri|ma|db)\\b.*)");

  private SweepFile() {}

  static boolean isOne(Path file) {
    if (isNamedTouchstone(file)) {
      return true;
    }
    if (!Files.isRegularFile(file) || FileNames.suggestsArrays(file)) {
      return false;
    }
    return head(file)
        .lines()
        .map(CsvHeader::of)
        .flatMap(Optional::stream)
        .findFirst()
        .map(header -> !header.namesAnAxis())
        .orElse(false);
  }

  static Sweep read(Path file) {
    String name = Spelling.printable(file.toString());
    if (FileNames.suggestsArrays(file)) {
      throw new InvalidInputException(
          name, "is a file of arrays, and only analysers' files are read as a mode each");
    }
    String text = decode(name, TextFiles.readBytes(file, MAX_BYTES));
    boolean isTouchstone =
        isNamedTouchstone(file)
            || text.substring(0, Math.min(text.length(), HEAD_BYTES))
                .lines()
                .anyMatch(line -> TOUCHSTONE_LINE.matcher(line).matches());
    return isTouchstone ? TouchstoneReader.read(name, text) : AnalyserCsvReader.read(name, text);
  }

  private static boolean isNamedTouchstone(Path file) {
    return TouchstoneHeader.NAME_WITH_PORTS.matcher(file.toString()).matches()
        || file.toString().matches("(?is).*\\.ts");
  }

  /** Empty if the file is not text. */
  private static String head(Path file) {
    try (InputStream in = TextFiles.open(file)) {
      byte[] bytes = in.readNBytes(HEAD_BYTES);
      try {
        return decode("", bytes);
      } catch (InvalidInputException notText) {
        return "";
      }
    } catch (IOException e) {
      throw new InvalidInputException(file.toString(), "cannot be read: " + TextFiles.describe(e));
    }
  }

  /** Instruments write a degree sign and comments in their Windows code page. Numbers are ASCII. */
  private static String decode(String name, byte[] bytes) {
    try {
      return TextFiles.decode(name, bytes);
    } catch (InvalidInputException notUnicode) {
      String latin = new String(bytes, StandardCharsets.ISO_8859_1);
      if (latin.indexOf('\0') >= 0) {
        throw notUnicode;
      }
      return TextFiles.decode(name, latin.getBytes(StandardCharsets.UTF_8));
    }
  }
}
