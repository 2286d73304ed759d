package dev.irsd.probing.internal.power;

import java.util.Arrays;

/**
 * The patterns that were read, as the matrix that takes a link to its field in each. A link is the
 * cells' channels and then the direct one; complex values are pairs of doubles.
 *
 * <p>A byte holds the states of up to eight cells, and a product looks their sum up in a table. So
 * 20,000 patterns of 4,096 one-bit cells take 10 MB, where a dense matrix would take 650 MB.
 */
final class PatternMatrix {
  private static final int CODES = 256;

  private final CellValues values;
  private final int cells;
  private final int bits;
  private final int cellsPerByte;
  private final byte[][] codes;
  private final double[] table = new double[2 * CODES];
  private int rows;

  PatternMatrix(CellValues values, int cells) {
    this.values = values;
    this.cells = cells;
    this.bits = Integer.SIZE - Integer.numberOfLeadingZeros(values.count() - 1);
    this.cellsPerByte = Byte.SIZE / bits;
    this.codes = new byte[(cells + cellsPerByte - 1) / cellsPerByte][0];
  }

  int cells() {
    return cells;
  }

  int rows() {
    return rows;
  }

  void add(int[] states) {
    if (rows == codes[0].length) {
      Arrays.setAll(codes, group -> Arrays.copyOf(codes[group], rows + 256 + rows / 16));
    }
    for (int cell = 0; cell < cells; cell++) {
      byte[] column = codes[cell / cellsPerByte];
      column[rows] = (byte) (column[rows] | (states[cell] << (bits * (cell % cellsPerByte))));
    }
    rows++;
  }

  /** Fills the fields of as many patterns, from the first, as the array has room for. */
  void times(double[] link, double[] fields) {
    for (int i = 0; i < fields.length; i += 2) {
      fields[i] = link[2 * cells];
      fields[i + 1] = link[2 * cells + 1];
    }
    for (int group = 0; group < codes.length; group++) {
      tabulate(link, group);
      gather(codes[group], table, fields);
    }
  }

  /** The product with the conjugate transpose. */
  void adjointTimes(double[] fields, double[] link) {
    for (int group = 0; group < codes.length; group++) {
      Arrays.fill(table, 0);
      scatter(codes[group], fields, table);
      fold(group, link);
    }
    link[2 * cells] = table[0];
    link[2 * cells + 1] = table[1];
  }

  private void tabulate(double[] link, int group) {
    table[0] = 0;
    table[1] = 0;
    for (int place = 0; place < cellsIn(group); place++) {
      int at = 2 * (group * cellsPerByte + place);
      int known = 2 << (bits * place);
      for (int state = values.count() - 1; state >= 0; state--) {
        double re = link[at] * values.re[state] - link[at + 1] * values.im[state];
        double im = link[at] * values.im[state] + link[at + 1] * values.re[state];
        for (int i = 0; i < known; i += 2) {
          table[state * known + i] = table[i] + re;
          table[state * known + i + 1] = table[i + 1] + im;
        }
      }
    }
  }

  /** Sums the table over one cell after another, which leaves its total in the first entry. */
  private void fold(int group, double[] link) {
    for (int place = cellsIn(group) - 1; place >= 0; place--) {
      int at = 2 * (group * cellsPerByte + place);
      int known = 2 << (bits * place);
      link[at] = 0;
      link[at + 1] = 0;
      for (int state = 0; state < values.count(); state++) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < known; i += 2) {
          re += table[state * known + i];
          im += table[state * known + i + 1];
        }
        for (int i = 0; state > 0 && i < known; i++) {
          table[i] += table[state * known + i];
        }
        link[at] += re * values.re[state] + im * values.im[state];
        link[at + 1] += im * values.re[state] - re * values.im[state];
      }
    }
  }

  private int cellsIn(int group) {
    return Math.min(cellsPerByte, cells - group * cellsPerByte);
  }

  private static void gather(byte[] column, double[] table, double[] fields) {
    for (int row = 0; row < fields.length / 2; row++) {
      int at = 2 * (column[row] & 0xff);
      fields[2 * row] += table[at];
      fields[2 * row + 1] += table[at + 1];
    }
  }

  private static void scatter(byte[] column, double[] fields, double[] table) {
    for (int row = 0; row < fields.length / 2; row++) {
      int at = 2 * (column[row] & 0xff);
      table[at] += fields[2 * row];
      table[at + 1] += fields[2 * row + 1];
    }
  }
}
