package dev.irsd.recording;

import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a recorder's files go. Only the recorder's thread uses it. */
public interface Shelf {
  /** Begins the next file. */
  OutputStream create() throws IOException;

  /** The size at which a file should be ended. */
  long fileBytes();

  /** A measurement cannot be made again, so no recording takes the place of a file. */
  static void checkIsNew(Path file) {
    if (Files.isRegularFile(file) && file.toFile().length() > 0) {
      throw new InvalidInputException(
          file.toString(), "exists, and would be lost; move it, or record to another name");
    }
  }

  /** One new file without a limit. It is not written twice. */
  static Shelf single(Path file) throws IOException {
    checkIsNew(file);
    TextFiles.write(file, new byte[0]);
    return new Shelf() {
      private boolean used;

      @Override
      public OutputStream create() throws IOException {
        if (used) {
          throw new IOException(file + " has ended");
        }
        used = true;
        return Files.newOutputStream(file);
      }

      @Override
      public long fileBytes() {
        return Long.MAX_VALUE;
      }
    };
  }
}
