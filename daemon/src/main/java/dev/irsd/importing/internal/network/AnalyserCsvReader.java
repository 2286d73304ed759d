package dev.irsd.importing.internal.network;

import com.google.common.base.CharMatcher;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads tables with a row for each frequency. Keysight puts each between BEGIN and END. */
final class AnalyserCsvReader {
  private static final int LONGEST_LINE = 1 << 16;
  private static final int MAX_TABLES = 256;
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf(",;|\"")).precomputed();
  private static final Pattern BEGIN = Pattern.compile("(?i)BEGIN(?:\\s+(\\w{1,40}?)(_DATA)?)?");
  private static final Pattern END = Pattern.compile("(?i)END([,;\t\"].*)?");

  private record Table(String name, CsvHeader header, NumberRows rows) {}

  private final String file;
  private final WrittenNumbers numbers;
  private final List<Table> tables = new ArrayList<>();
  private @Nullable Table open;
  private @Nullable String begun;
  private int line;
  private int count;

  private AnalyserCsvReader(String file) {
    this.file = file;
    this.numbers = new WrittenNumbers(file);
  }

  static Sweep read(String file, String text) {
    AnalyserCsvReader reader = new AnalyserCsvReader(file);
    text.lines().forEach(reader::take);
    return reader.finish();
  }

  private void take(String text) {
    line++;
    if (text.length() > LONGEST_LINE) {
      throw fault("is longer than " + LONGEST_LINE + " characters");
    }
    String bare = PADDING.trimFrom(text);
    if (bare.isEmpty() || bare.startsWith("!")) {
      return;
    }
    if (open != null && Character.isDigit(bare.charAt(0))) {
      takeRow(open, text);
      return;
    }
    Matcher begin = BEGIN.matcher(bare);
    Optional<CsvHeader> header = CsvHeader.of(text);
    if (begin.matches() || END.matcher(bare).matches()) {
      open = null;
      begun = !begin.matches() ? null : begin.group(1) == null ? "" : begin.group(1);
    } else if (header.isPresent()) {
      startTable(header.get());
    } else if (open != null && !bare.startsWith("#")) {
      takeRow(open, text);
    } else if (!tables.isEmpty() && begun == null && Character.isDigit(bare.charAt(0))) {
      throw fault("is a row after END");
    }
  }

  private void startTable(CsvHeader header) {
    if (header.namesAnAxis()) {
      throw fault(
          "has a column for an axis, so it is no analyser's sweep; give it alone, and choose a"
              + " frequency with --where or --each");
    }
    if (tables.size() == MAX_TABLES) {
      throw fault("starts a table past the limit of " + MAX_TABLES);
    }
    if (open == null || !open.header().equals(header)) {
      String name = begun == null || begun.isEmpty() ? "table" + (tables.size() + 1) : begun;
      open =
          new Table(name, header, new NumberRows(file, header.columns().size(), header.unitHz()));
      tables.add(open);
    }
  }

  private void takeRow(Table table, String text) {
    CsvHeader header = table.header();
    List<String> cells = CsvHeader.split(file + ":" + line, text, header.separator());
    int expected = header.headings().size();
    if (cells.size() < expected || CsvHeader.filled(cells) > expected) {
      throw fault(
          "has %s cells, but the header has %s: \"%s\""
              .formatted(CsvHeader.filled(cells), expected, Spelling.excerpt(text)));
    }
    double frequency = numbers.parse(cells.get(header.columns().get(0)), line);
    if (frequency >= 0 && !table.rows().rises(frequency) && expected > header.columns().size()) {
      throw fault(
          "frequencies must rise. If another column tells the modes apart, name it, as in"
              + " --column mode=state, and choose a frequency with --where or --each");
    }
    count += header.columns().size();
    NumberRows.checkCount(file, count);
    for (int column : header.columns()) {
      table.rows().add(numbers.parse(cells.get(column), line), line);
    }
  }

  private Sweep finish() {
    if (tables.isEmpty()) {
      throw new InvalidInputException(
          file,
          "is neither Touchstone nor an analyser's CSV, whose header has one frequency with its"
              + " unit, as in Freq(Hz),S21(DB),S21(DEG)");
    }
    if (begun != null) {
      throw fault("has BEGIN but no END; is the file cut short?");
    }
    List<Trace> traces = new ArrayList<>();
    for (Table table : tables) {
      if (table.rows().count() == 0) {
        throw new InvalidInputException(file, "has a header that no rows follow");
      }
      traces.addAll(
          table.header().traces(tables.size() > 1 ? table.name() + ":" : "", table.rows()));
    }
    return new Sweep(file, "an analyser's CSV", List.of(), traces);
  }

  private InvalidInputException fault(String reason) {
    return new InvalidInputException(file + ":" + line, reason);
  }
}
