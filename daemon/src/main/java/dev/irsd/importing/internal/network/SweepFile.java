package dev.irsd.importing.internal.network;

import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import java.nio.file.Path;

/** Tells an analyser's file from others, and reads it. */
final class SweepFile {
  private static final int MAX_BYTES = 32 << 20;

  private SweepFile() {}

  static boolean isOne(Path file) {
    return TouchstoneHeader.NAME_WITH_PORTS.matcher(file.toString()).matches()
        || file.toString().matches("(?is).*\\.ts");
  }

  static Sweep read(Path file) {
    return TouchstoneReader.read(
        Spelling.printable(file.toString()), TextFiles.read(file, MAX_BYTES));
  }
}
