package dev.irsd.importing.internal.network;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads Touchstone 1 and 2, line by line. */
final class TouchstoneReader {
  private static final int NOISE_NUMBERS = 5;
  private static final int LONGEST_LINE = 1 << 20;
  private static final CharMatcher GAP = CharMatcher.whitespace().or(CharMatcher.is(';'));
  private static final Splitter WORDS = Splitter.on(GAP.precomputed()).omitEmptyStrings();

  private enum Section {
    HEADER,
    REFERENCE,
    INFORMATION,
    DATA,
    NOISE,
    END
  }

  private final String file;
  private final TouchstoneHeader header;
  private final WrittenNumbers numbers;
  private Section section = Section.HEADER;
  private @Nullable OptionLine options;
  private @Nullable NumberRows rows;
  private int line;

  private TouchstoneReader(String file) {
    this.file = file;
    this.header = new TouchstoneHeader(file);
    this.numbers = new WrittenNumbers(file);
  }

  static Sweep read(String file, String text) {
    TouchstoneReader reader = new TouchstoneReader(file);
    text.lines().forEach(reader::take);
    return reader.finish();
  }

  private void take(String whole) {
    line++;
    int comment = whole.indexOf('!');
    String text = GAP.trimFrom(comment < 0 ? whole : whole.substring(0, comment));
    if (text.length() > LONGEST_LINE) {
      throw fault("is longer than " + LONGEST_LINE + " characters");
    }
    if (text.startsWith("[")) {
      takeKeyword(text);
    } else if (text.isEmpty() || section == Section.INFORMATION) {
      return;
    } else if (!text.startsWith("#")) {
      takeWords(WORDS.splitToList(text));
    } else if (options == null) {
      // By the specification, only the first option line counts.
      options = OptionLine.parse(place(), shortWords(text.substring(1)));
    }
  }

  private void takeKeyword(String text) {
    int end = text.indexOf(']');
    String keyword =
        text.substring(1, Math.max(end, 1)).replaceAll("[-_\\s]+", " ").toLowerCase(Locale.ROOT);
    if (section == Section.INFORMATION) {
      section = keyword.equals("end information") ? Section.HEADER : section;
    } else if (end < 0) {
      throw fault("the keyword lacks its \"]\"");
    } else if (keyword.equals("end") || keyword.equals("noise data")) {
      section = keyword.equals("end") ? Section.END : Section.NOISE;
    } else if (rows != null) {
      throw fault("only [Noise Data] and [End] may follow the data; a file holds one mode");
    } else if (!header.isVersion2() && !keyword.equals("version")) {
      throw fault("has a keyword of Touchstone 2, but no [Version] before it");
    } else if (keyword.equals("network data")) {
      startData();
    } else if (keyword.equals("begin information")) {
      section = Section.INFORMATION;
    } else {
      header.take(place(), keyword, shortWords(text.substring(end + 1)));
      section = keyword.equals("reference") ? Section.REFERENCE : Section.HEADER;
    }
  }

  private void takeWords(List<String> words) {
    if (section == Section.END) {
      throw fault("follows [End], where only comments may stand");
    } else if (section == Section.NOISE) {
      checkNoise(words);
    } else if (section == Section.REFERENCE) {
      header.addReferences(place(), shortWords(String.join(" ", words)));
    } else if (rows != null) {
      takeData(rows, words);
    } else if (options == null && !words.stream().allMatch(WrittenNumbers::isNumber)) {
      return; // A title.
    } else if (header.isVersion2()) {
      throw fault("[Network Data] must come before the data");
    } else {
      takeData(startData(), words);
    }
  }

  private NumberRows startData() {
    if (options == null) {
      throw fault("an option line, such as \"# GHz S MA R 50\", must come before the data");
    }
    section = Section.DATA;
    rows = new NumberRows(file, header.width(), options.unitHz());
    return rows;
  }

  private void takeData(NumberRows data, List<String> words) {
    double[] values = new double[words.size()];
    for (int at = 0; at < values.length; at++) {
      values[at] = numbers.parse(words.get(at), line);
    }
    boolean startsRow = data.pending() == 0;
    boolean mayBeNoise = !header.isVersion2() && header.ports() == 2 && startsRow;
    if (mayBeNoise && values.length == NOISE_NUMBERS && !data.rises(values[0])) {
      section = Section.NOISE;
      return;
    }
    // Version 1 never splits a pair. Without this, three lines of one port would pass for two
    // ports.
    boolean splitsPair = !header.isVersion2() && (values.length % 2 == 1) != startsRow;
    if (splitsPair || data.pending() + values.length > data.width()) {
      throw startsRow
          ? wrongCount(place(), values.length, data)
          : wrongCount(
              data.place(data.count()), data.pending() + (splitsPair ? 0 : values.length), data);
    }
    for (double value : values) {
      data.add(value, line);
    }
  }

  private void checkNoise(List<String> words) {
    if (words.size() != NOISE_NUMBERS) {
      throw fault("is in the noise block, but has " + words.size() + " numbers and not 5");
    }
  }

  private Sweep finish() {
    if (rows != null && rows.pending() > 0) {
      throw wrongCount(rows.place(rows.count()), rows.pending(), rows);
    }
    if (options == null || rows == null || rows.count() == 0) {
      throw new InvalidInputException(
          file, options == null ? "is not Touchstone: it has no option line" : "has no data");
    }
    return header.sweep(options, rows);
  }

  private InvalidInputException wrongCount(String place, int count, NumberRows data) {
    return new InvalidInputException(
        place,
        "this frequency has %s numbers, but a %s-port file takes %s; is the file cut short, or %s"
            .formatted(
                count,
                header.ports(),
                data.width(),
                header.isVersion2() ? "[Number of Ports] wrong?" : "its name's ending wrong?"));
  }

  private List<String> shortWords(String text) {
    List<String> words = WORDS.splitToList(text);
    if (words.stream().anyMatch(word -> word.length() > WrittenNumbers.LONGEST)) {
      throw fault("has a word of more than " + WrittenNumbers.LONGEST + " characters");
    }
    return words;
  }

  private InvalidInputException fault(String reason) {
    return new InvalidInputException(place(), reason);
  }

  private String place() {
    return file + ":" + line;
  }
}
