package dev.irsd.control.internal;

import com.google.common.base.Joiner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;

/** Lists of tiles and of modes, short enough for one line however many tiles there are. */
public final class TileText {
  /** Up to here a list is written out. Recorded reasons depend on it. */
  public static final int MOST_LISTED = 64;

  private static final int LEADING_MODES = 8;
  private static final int LEADING_RUNS = 4;

  private TileText() {}

  /** Many tiles are given as their first runs and their number. */
  public static String tiles(List<Integer> ascending) {
    if (ascending.size() <= MOST_LISTED) {
      return ascending.toString();
    }
    List<String> runs = new ArrayList<>();
    int next = 0;
    while (next < ascending.size() && runs.size() < LEADING_RUNS) {
      int first = ascending.get(next++);
      int last = first;
      while (next < ascending.size() && ascending.get(next) == last + 1) {
        last = ascending.get(next++);
      }
      runs.add(first == last ? Integer.toString(first) : first + "-" + last);
    }
    String more = next < ascending.size() ? ", ..." : "";
    return "[" + String.join(", ", runs) + more + "] (" + ascending.size() + " in all)";
  }

  /** Many modes are given as their first few and a checksum, which shows when any has changed. */
  public static String modes(List<Integer> modes) {
    if (modes.size() <= MOST_LISTED) {
      return modes.toString();
    }
    CRC32 checksum = new CRC32();
    for (int mode : modes) {
      checksum.update(mode >> 8);
      checksum.update(mode);
    }
    return String.format(
        Locale.ROOT,
        "[%s, ...] (%d tiles, checksum %08x)",
        Joiner.on(", ").join(modes.subList(0, LEADING_MODES)),
        modes.size(),
        checksum.getValue());
  }
}
