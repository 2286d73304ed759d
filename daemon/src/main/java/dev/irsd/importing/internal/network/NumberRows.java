package dev.irsd.importing.internal.network;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.irsd.model.InvalidInputException;
import java.util.stream.IntStream;

/** A file's numbers as it wrote them, in a row for each frequency, which is the row's first. */
final class NumberRows {
  private static final int MAX_NUMBERS = 1 << 22;

  private final String file;
  private final int width;
  private final double unitHz;
  private double[] numbers = new double[0];
  private int[] lines = new int[0];
  private int size;

  NumberRows(String file, int width, double unitHz) {
    this.file = file;
    this.width = width;
    this.unitHz = unitHz;
  }

  static void checkCount(String file, int count) {
    if (count > MAX_NUMBERS) {
      throw new InvalidInputException(
          file, "has more than " + MAX_NUMBERS + " numbers; save fewer frequencies or ports");
    }
  }

  void add(double number, int line) {
    checkCount(file, size + 1);
    if (size % width == 0) {
      checkFrequency(number * unitHz, line);
      lines = Ints.ensureCapacity(lines, count() + 1, count());
      lines[count()] = line;
    }
    numbers = Doubles.ensureCapacity(numbers, size + 1, size);
    numbers[size++] = number;
  }

  /** Whether a row that starts with this number could come next. */
  boolean rises(double frequency) {
    return size == 0 || frequency > get(count() - 1, 0);
  }

  int width() {
    return width;
  }

  /** How many rows are whole. */
  int count() {
    return size / width;
  }

  /** How many numbers the unfinished row has. */
  int pending() {
    return size % width;
  }

  double get(int row, int column) {
    return numbers[row * width + column];
  }

  String place(int row) {
    return file + ":" + lines[row];
  }

  Frequencies frequencies() {
    return new Frequencies(IntStream.range(0, count()).mapToDouble(this::hz).toArray());
  }

  private double hz(int row) {
    return get(row, 0) * unitHz;
  }

  private void checkFrequency(double frequencyHz, int line) {
    if (!Frequencies.isPossible(frequencyHz)) {
      throw new InvalidInputException(
          file + ":" + line, "must start with a frequency, not " + frequencyHz / unitHz);
    }
    if (size > 0 && frequencyHz <= hz(count() - 1)) {
      throw new InvalidInputException(
          file + ":" + line,
          "frequencies must rise, but "
              + Frequencies.inGhz(frequencyHz)
              + " GHz follows "
              + Frequencies.inGhz(hz(count() - 1))
              + " GHz; a file holds one sweep of one mode");
    }
  }
}
