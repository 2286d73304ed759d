package dev.irsd.instrument.internal.readings;

import com.google.common.base.CharMatcher;
import dev.irsd.codebook.Codebook;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The patterns and powers of a log, whether irsd or a lab's own script wrote it.
 *
 * @param patterns for each row, the cells' levels from the top left
 * @param levelsDb for each row, a level for each receiver
 * @param leftOut how many more rows had no reading that counts
 */
public record PowerLog(
    SurfaceShape shape,
    List<String> receivers,
    List<byte[]> patterns,
    List<double[]> levelsDb,
    int leftOut) {
  public static final int MAX_LINES = 200_000;
  public static final int MAX_FIELDS = 1 << 22;

  /** Beyond this, either way, a level is an instrument's way to say that it has none. */
  private static final double MOST_DB = 300;

  private static final int GLANCE_BYTES = 1 << 16;
  private static final Pattern PATTERN =
      Pattern.compile("(?<![.,]|\\p{XDigit})\\p{XDigit}{16}|,\\p{XDigit}{32}|([01][,;\t ]){16}");
  private static final Pattern POWER = Pattern.compile("\\d\\.\\d|-\\d\\d|;-?\\d+,\\d|\\d[eE]-\\d");

  /** Keeps the rows that have a level for every receiver. */
  static PowerLog ofRows(
      SurfaceShape shape, List<String> receivers, List<byte[]> patterns, List<double[]> levelsDb) {
    List<byte[]> keptPatterns = new ArrayList<>();
    List<double[]> keptDb = new ArrayList<>();
    for (int row = 0; row < patterns.size(); row++) {
      if (Arrays.stream(levelsDb.get(row)).allMatch(levelDb -> Math.abs(levelDb) < MOST_DB)) {
        keptPatterns.add(patterns.get(row));
        keptDb.add(levelsDb.get(row));
      }
    }
    return new PowerLog(shape, receivers, keptPatterns, keptDb, patterns.size() - keptDb.size());
  }

  public static PowerLog read(Path file, LogAnswers answers) {
    String name = file.toString();
    String text = TextFiles.decode(name, ReadingLog.bytesOf(file));
    checkSize(name, text);
    List<CsvText.Row> lines = CsvText.rows(name, text);
    for (int at = 0; at < Math.min(lines.size(), LabTable.MOST_TITLES); at++) {
      if (LogColumns.isOwnHeader(lines.get(at))) {
        return ofRun(
            name,
            ReadingLog.of(name, lines.subList(at, lines.size()))
                .orElseThrow(() -> new InvalidInputException(name, "holds no reading")),
            answers);
      }
    }
    LabTable table = LabTable.of(name, lines, answers.shape());
    LoggedPatterns patterns = LoggedPatterns.find(table, answers);
    LoggedPowers powers = LoggedPowers.find(table, patterns.columns(), answers);
    return ofRows(
        answers.shape(),
        powers.receivers(),
        table.rows().stream().map(patterns::levelsOf).toList(),
        table.rows().stream().map(powers::levelsDbOf).toList());
  }

  /** A glance at the file's start, for a hint. It needs no surface, and throws nothing. */
  public static boolean looksLikeOne(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zeros, UTF-16 has the same digits as any other encoding.
      String text =
          new String(in.readNBytes(GLANCE_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
      List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
      long logged =
          lines.stream()
              .filter(line -> PATTERN.matcher(line).find() && POWER.matcher(line).find())
              .count();
      return text.contains("version,command,plan,") || (logged > 0 && 2 * logged >= lines.size());
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static void checkSize(String name, String text) {
    if (CharMatcher.is('\n').countIn(text) > MAX_LINES) {
      throw new InvalidInputException(name, "has more than the limit of " + MAX_LINES + " lines");
    }
    if (CharMatcher.anyOf(",;\t| ").countIn(text) > MAX_FIELDS) {
      throw new InvalidInputException(
          name,
          "has more than the limit of "
              + MAX_FIELDS
              + " separators and spaces; write each pattern as one string of hex");
    }
  }

  private static PowerLog ofRun(String name, ReadingLog log, LogAnswers answers) {
    LogHeading heading = log.heading();
    if (heading.phaseBits() == Codebook.CONTINUOUS) {
      throw new InvalidInputException(name, "holds no patterns, since its cells take any phase");
    }
    Limits.checkRange(name + ": phase_bits", heading.phaseBits(), 1, Codebook.MAX_PHASE_BITS);
    Limits.checkCount(
        name + ": cells", (long) heading.columns() * heading.rows(), Limits.MAX_TILES);
    if (answers.unit() != null || answers.patternColumn() != null || answers.digits() != null) {
      throw new InvalidInputException(
          name, "is a log of irsd, so it takes no --unit, --pattern-column or --digits");
    }
    SurfaceShape shape = new SurfaceShape(heading.columns(), heading.rows(), heading.phaseBits());
    List<String> all = heading.receivers();
    List<String> receivers =
        answers.powerColumns().isEmpty()
            ? all
            : answers.powerColumns().stream().map(one -> receiver(one, all)).distinct().toList();
    Limits.checkCount(name + ": receivers", receivers.size(), Limits.MAX_RECEIVERS);
    List<byte[]> patterns = new ArrayList<>();
    List<double[]> levelsDb = new ArrayList<>();
    for (LogRow row : log.rows()) {
      String place = name + ": " + row.kind().label() + " " + row.step();
      patterns.add(shape.levelsOfHex(place, row.pattern()));
      levelsDb.add(
          receivers.stream()
              .mapToDouble(
                  one -> row.counts() ? row.readings().get(all.indexOf(one)).levelDb() : Double.NaN)
              .toArray());
    }
    return ofRows(shape, receivers, patterns, levelsDb);
  }

  private static String receiver(String written, List<String> known) {
    return known.contains(written)
        ? written
        : Spelling.choose("--power", written.replaceFirst("(?i)_db$", ""), known);
  }
}
