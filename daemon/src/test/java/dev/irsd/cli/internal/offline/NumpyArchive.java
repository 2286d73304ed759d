package dev.irsd.cli.internal.offline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes complex arrays as an .npz file. */
final class NumpyArchive {
  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  /** With ones for values. */
  NumpyArchive with(String name, Integer... shape) {
    double[] parts = new double[2 * List.of(shape).stream().reduce(1, Math::multiplyExact)];
    for (int at = 0; at < parts.length; at += 2) {
      parts[at] = 1;
    }
    return with(name, List.of(shape), false, parts);
  }

  NumpyArchive with(String name, List<Integer> shape, boolean isColumnMajor, double... parts) {
    String header =
        "{'descr': '<c16', 'fortran_order': %s, 'shape': (%s), }"
            .formatted(
                isColumnMajor ? "True" : "False",
                shape.stream().map(length -> length + ", ").collect(joining()));
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + header.length() + Double.BYTES * parts.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("\223NUMPY\1\0".getBytes(ISO_8859_1))
            .putShort((short) header.length())
            .put(header.getBytes(ISO_8859_1));
    bytes.asDoubleBuffer().put(parts);
    entries.put(name + ".npy", bytes.array());
    return this;
  }

  Path save(Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return file;
  }
}
