package dev.irsd.importing.internal.matlab;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * A name with MATLAB's subscripts, as in {@code H{2}} or {@code rx(2).tiles}.
 *
 * @param array the name without them
 */
public record ElementName(String array, List<Subscript> subscripts) {
  private static final Pattern SUBSCRIPT = Pattern.compile("[({]([\\d, ]{1,40})[)}]");

  /**
   * One pair of brackets.
   *
   * @param fieldsAfter how many names of fields follow it
   */
  public record Subscript(String written, int fieldsAfter) {
    /** The column-major index from 0, if there is such an element. */
    public OptionalInt indexIn(List<Integer> shape) {
      List<String> numbers =
          Splitter.on(',').trimResults().splitToList(written.substring(1, written.length() - 1));
      if (numbers.size() != 1 && numbers.size() != shape.size()) {
        return OptionalInt.empty();
      }
      int index = 0;
      for (int axis = numbers.size() - 1; axis >= 0; axis--) {
        int length =
            numbers.size() == 1 ? shape.stream().reduce(1, Math::multiplyExact) : shape.get(axis);
        int number =
            numbers.get(axis).matches("\\d{1,9}") ? Integer.parseInt(numbers.get(axis)) : 0;
        if (number < 1 || number > length) {
          return OptionalInt.empty();
        }
        index = index * length + number - 1;
      }
      return OptionalInt.of(index);
    }
  }

  public static ElementName parse(String name) {
    return new ElementName(
        SUBSCRIPT.matcher(name).replaceAll(""),
        SUBSCRIPT
            .matcher(name)
            .results()
            .map(
                found ->
                    new Subscript(
                        found.group(), CharMatcher.is('.').countIn(name.substring(found.end()))))
            .toList());
  }
}
