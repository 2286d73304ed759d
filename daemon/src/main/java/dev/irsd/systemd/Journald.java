package dev.irsd.systemd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The journal as the reader of standard error. */
public final class Journald {
  private Journald() {}

  /** The variable is inherited, so it counts only if it names this very stream. */
  public static boolean readsStandardError() {
    try {
      Map<String, Object> stream = Files.readAttributes(Path.of("/proc/self/fd/2"), "unix:dev,ino");
      return (stream.get("dev") + ":" + stream.get("ino")).equals(System.getenv("JOURNAL_STREAM"));
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
