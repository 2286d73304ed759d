package dev.irsd.bridge.internal.python;

import java.util.Optional;

/**
 * All that a board server knows of itself. It stands in plain in the server's fingerprint:
 *
 * <pre>"CEL" | bits u8 | rows u16 | columns u16</pre>
 */
record CellShape(int rows, int columns, int bits) {
  private static final long MARK = 0x43454c;

  static Optional<CellShape> of(long fingerprint) {
    return fingerprint >>> 40 != MARK
        ? Optional.empty()
        : Optional.of(
            new CellShape(
                (int) (fingerprint >>> 16) & 0xffff,
                (int) fingerprint & 0xffff,
                (int) (fingerprint >>> 32) & 0xff));
  }

  long fingerprint() {
    return MARK << 40 | (long) bits << 32 | (long) rows << 16 | columns;
  }

  /** As the arguments of {@code serve_board}. */
  @Override
  public String toString() {
    return "rows=" + rows + ", columns=" + columns + ", bits=" + bits;
  }
}
