package dev.irsd.config;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where slots are recorded.
 *
 * @param directory null for nowhere
 * @param fileMb the size at which the next file is begun
 * @param quotaMb the most that the daemon's own files may take together
 */
public record RecordingConfig(@Nullable Path directory, double fileMb, double quotaMb) {
  public static final RecordingConfig OFF = new RecordingConfig(null, 256, 4096);

  static final TomlSchema SCHEMA = TomlSchema.of("directory", "file_mb", "quota_mb");

  public RecordingConfig {
    Limits.checkRange("quota_mb", quotaMb, 0.1, 1e9);
    Limits.checkRange("file_mb", fileMb, 0.01, quotaMb / 2);
  }

  static RecordingConfig read(TomlSection table) {
    double quotaMb = table.number("quota_mb").orElse(OFF.quotaMb);
    double fileMb = table.number("file_mb").orElse(Math.min(OFF.fileMb, quotaMb / 4));
    return table.build(
        () -> new RecordingConfig(table.path("directory").orElse(null), fileMb, quotaMb));
  }

  void write(TomlWriter out) {
    if (directory == null) {
      out.comment("No directory: nothing is recorded.");
    } else {
      out.text("directory", directory.toString());
    }
    out.number("file_mb", fileMb).number("quota_mb", quotaMb);
  }
}
