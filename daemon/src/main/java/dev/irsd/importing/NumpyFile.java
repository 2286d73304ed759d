package dev.irsd.importing;

import com.google.common.base.Splitter;
import dev.irsd.files.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads .npz archives. Pickled objects are never loaded. */
final class NumpyFile {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(c8|c16|f4|f8|i4|i8)'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, ]*)\\)");

  private NumpyFile() {}

  static List<Variable> variables(Path file) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (String entry :
          zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".npy")).toList()) {
        String header;
        try (InputStream in = zip.getInputStream(zip.getEntry(entry))) {
          header = readHeader(in);
        }
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (type.find() && shape.find()) {
          List<Integer> lengths =
              Splitter.on(',').trimResults().omitEmptyStrings().splitToList(shape.group(1)).stream()
                  .map(Integer::valueOf)
                  .toList();
          variables.add(
              new Variable(
                  entry.substring(0, entry.length() - ".npy".length()),
                  lengths,
                  header.matches("(?s).*'fortran_order': *True.*"),
                  false,
                  () -> load(file, entry, type, lengths.stream().reduce(1, Math::multiplyExact))));
        }
      }
    }
    return variables;
  }

  private static String readHeader(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    if (start.length < MAGIC.length + 2
        || !Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length))) {
      throw new IOException("an entry is no NumPy array");
    }
    int length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(start[MAGIC.length] == 1 ? 2 : 4), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw new IOException("an array's header is too long");
    }
    return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
  }

  private static double[] load(Path file, String entry, Matcher type, int count)
      throws IOException {
    String code = type.group(2);
    int size = count * Integer.parseInt(code.substring(1));
    ByteBuffer bytes;
    try (ZipFile zip = new ZipFile(file.toFile());
        CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(zip.getEntry(entry)), new CRC32())) {
      readHeader(in);
      bytes =
          ByteBuffer.wrap(in.readNBytes(size))
              .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      if (bytes.limit() < size || in.getChecksum().getValue() != zip.getEntry(entry).getCrc()) {
        throw new IOException(Spelling.excerpt(entry) + " fails its checksum");
      }
    }
    double[] parts = new double[2 * count];
    for (int at = 0; at < parts.length; at += code.startsWith("c") ? 1 : 2) {
      parts[at] =
          switch (code) {
            case "c8", "f4" -> bytes.getFloat();
            case "i4" -> bytes.getInt();
            case "i8" -> (double) bytes.getLong();
            default -> bytes.getDouble();
          };
    }
    return parts;
  }
}
