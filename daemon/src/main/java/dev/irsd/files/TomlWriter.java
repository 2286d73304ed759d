package dev.irsd.files;

import java.math.BigDecimal;
import java.util.List;

/** Writes TOML in the order given, for people to read. */
public final class TomlWriter {
  private final StringBuilder text = new StringBuilder();

  public TomlWriter table(String name) {
    return line("\n[" + name + "]");
  }

  /** Starts the next table of an array of tables. */
  public TomlWriter arrayTable(String name) {
    return line("\n[[" + name + "]]");
  }

  public TomlWriter comment(String oneLine) {
    return line("# " + oneLine);
  }

  public TomlWriter text(String key, String value) {
    return line(key + " = " + quote(value));
  }

  public TomlWriter texts(String key, List<String> values) {
    return line(key + " = " + values.stream().map(TomlWriter::quote).toList());
  }

  private static String quote(String value) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (Character.isISOControl(c)) {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted + "\"";
  }

  public TomlWriter flag(String key, boolean value) {
    return line(key + " = " + value);
  }

  public TomlWriter integer(String key, long value) {
    return line(key + " = " + value);
  }

  public TomlWriter integers(String key, List<Integer> values) {
    return line(key + " = " + values);
  }

  /** A list of lists of finite numbers, which read back equal. */
  public TomlWriter numberRows(String key, List<List<Double>> rows) {
    return line(key + " = " + rows);
  }

  /** Writes a finite number with all the digits that it needs to read back equal. */
  public TomlWriter number(String key, double value) {
    boolean isModest = Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12;
    String digits =
        isModest
            ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
            : Double.toString(value);
    return line(key + " = " + digits);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private TomlWriter line(String line) {
    text.append(line).append('\n');
    return this;
  }
}
