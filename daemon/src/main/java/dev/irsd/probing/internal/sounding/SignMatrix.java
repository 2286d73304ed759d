package dev.irsd.probing.internal.sounding;

/** A matrix of 1, -1 and 0, kept as two bit sets a column, so that products are counts of bits. */
public final class SignMatrix {
  private final long[][] nonZero;
  private final long[][] negative;

  /** All zeros. */
  public SignMatrix(int rows, int columns) {
    nonZero = new long[columns][(rows + Long.SIZE - 1) / Long.SIZE];
    negative = new long[columns][nonZero[0].length];
  }

  /** Each entry may be set once. */
  public void set(int row, int column, int sign) {
    nonZero[column][row / Long.SIZE] |= sign != 0 ? 1L << row : 0;
    negative[column][row / Long.SIZE] |= sign < 0 ? 1L << row : 0;
  }

  /** The lower triangle of its transpose times itself. */
  public double[][] gram() {
    double[][] gram = new double[nonZero.length][];
    for (int left = 0; left < gram.length; left++) {
      gram[left] = new double[left + 1];
      for (int right = 0; right <= left; right++) {
        gram[left][right] = columnProduct(left, right);
      }
    }
    return gram;
  }

  /** Its transpose times these rows. */
  public double[][] project(double[][] byRow) {
    double[][] byColumn = new double[nonZero.length][byRow[0].length];
    for (int column = 0; column < byColumn.length; column++) {
      double[] sum = byColumn[column];
      forEachEntry(column, (row, sign) -> Cholesky.addTimes(sum, sign, byRow[row]));
    }
    return byColumn;
  }

  /** Takes itself times {@code byColumn} away from {@code byRow}. */
  public void subtractProduct(double[][] byColumn, double[][] byRow) {
    for (int column = 0; column < byColumn.length; column++) {
      double[] factor = byColumn[column];
      forEachEntry(column, (row, sign) -> Cholesky.addTimes(byRow[row], -sign, factor));
    }
  }

  private interface EntryVisitor {
    void visit(int row, int sign);
  }

  private void forEachEntry(int column, EntryVisitor visitor) {
    for (int word = 0; word < nonZero[column].length; word++) {
      for (long left = nonZero[column][word]; left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        visitor.visit(word * Long.SIZE + bit, 1 - 2 * (int) (negative[column][word] >>> bit & 1));
      }
    }
  }

  private int columnProduct(int left, int right) {
    int sum = 0;
    for (int word = 0; word < nonZero[left].length; word++) {
      long both = nonZero[left][word] & nonZero[right][word];
      long unlike = both & (negative[left][word] ^ negative[right][word]);
      sum += Long.bitCount(both) - 2 * Long.bitCount(unlike);
    }
    return sum;
  }
}
