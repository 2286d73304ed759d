package dev.irsd.sim.internal.packaging;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Compresses as {@code gzip -9n} does, which Debian asks of man pages and changelogs. */
public final class BestGzip extends GZIPOutputStream {
  private static final int EXTRA_FLAGS_OFFSET = 8;
  private static final byte BEST_COMPRESSION_FLAG = 2;

  private BestGzip(OutputStream out) throws IOException {
    super(out);
    def.setLevel(Deflater.BEST_COMPRESSION);
  }

  public static void write(Path file, String text) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (OutputStream gzip = new BestGzip(buffer)) {
      gzip.write(text.getBytes(StandardCharsets.UTF_8));
    }
    byte[] bytes = buffer.toByteArray();
    // Java writes the same header at every level.
    bytes[EXTRA_FLAGS_OFFSET] = BEST_COMPRESSION_FLAG;
    Files.write(file, bytes);
  }
}
