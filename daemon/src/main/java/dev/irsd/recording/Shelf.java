package dev.irsd.recording;

import dev.irsd.files.TextFiles;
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

  /** One file without a limit, in place of any that is there. It is not written twice. */
  static Shelf single(Path file) throws IOException {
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
