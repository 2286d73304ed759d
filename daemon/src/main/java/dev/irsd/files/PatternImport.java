package dev.irsd.files;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.PatternLayout;
import dev.irsd.files.internal.PatternReader;
import java.nio.file.Path;

/**
 * Reads a lab's own patterns, one for each mode: hex lines, CSV, JSON or an array. A pattern is
 * either hex digits, highest bit first, or a level or phase for each cell; cells count row by row
 * from the top left.
 */
public final class PatternImport {
  private PatternImport() {}

  public static Codebook read(Path file, SurfaceLayout tile, int phaseBits) {
    return PatternReader.read(file, new PatternLayout(tile, phaseBits, null, null, note -> {}));
  }

  /** The digits alone, of hex that may be spaced or be written as the board's command. */
  public static String hexDigits(String place, String written) {
    return PatternReader.hexDigits(place, written);
  }
}
