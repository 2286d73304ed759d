package dev.irsd.importing;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.irsd.files.Spelling;
import dev.irsd.importing.ElementType.FloatBits;
import dev.irsd.importing.ElementType.Scalar;
import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.numbers.ElementStore;
import dev.irsd.importing.internal.numbers.Unpacker;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads .npy files and .npz archives. Pickled objects are never loaded. */
final class NumpyFile {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *('[^']*'|\\[.*\\])");
  private static final Pattern FIELD =
      Pattern.compile("\\('([^']*)', *'([<>|=][a-zA-Z](\\d+))'\\)");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\dL, ]*)\\)");

  private NumpyFile() {}

  /** The one array of a .npy file has no name of its own. */
  static Variable single(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return variable("tiles", readHeader(in), (count, bytes) -> load(file, count, bytes));
    }
  }

  static List<Variable> variables(Path file) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (String entry :
          zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".npy")).toList()) {
        String header;
        try (InputStream in = zip.getInputStream(zip.getEntry(entry))) {
          header = readHeader(in);
        }
        String name = entry.substring(0, entry.length() - ".npy".length());
        variables.add(variable(name, header, (count, bytes) -> load(file, entry, count, bytes)));
      }
    }
    return variables;
  }

  /** Reads the elements that follow a header. */
  @FunctionalInterface
  private interface Body {
    ElementStore read(long count, int elementBytes) throws IOException;
  }

  private static Variable variable(String name, String header, Body body) throws IOException {
    Matcher description = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!description.find() || !shape.find()) {
      throw new IOException("an array's header lacks its type or shape");
    }
    ElementType type;
    try {
      type = type(description.group(1));
    } catch (InvalidInputException unreadable) {
      return Variable.refused(name, unreadable.reason());
    }
    // Python 2 wrote an L after a length.
    List<Integer> lengths =
        Splitter.on(CharMatcher.anyOf("L, "))
            .omitEmptyStrings()
            .splitToStream(shape.group(1))
            .map(Ints::tryParse)
            .toList();
    if (lengths.stream().anyMatch(Objects::isNull)) {
      return Variable.refused(name, "has an axis past the limit of " + Integer.MAX_VALUE);
    }
    long count = (long) Variable.count(lengths);
    return new Variable(
        name,
        lengths,
        header.matches("(?s).*'fortran_order': *True.*")
            ? Indexing.COLUMN_MAJOR
            : Indexing.ROW_MAJOR,
        type.isComplex(),
        () -> type.numbers(body.read(count, type.bytes())));
  }

  private static ElementType type(String description) {
    if (description.startsWith("[")) {
      return recordType(description);
    }
    String code = description.substring(1, description.length() - 1);
    if (code.matches(".c(8|16)")) {
      int half = Integer.parseInt(code.substring(2)) / 2;
      Scalar part = scalar(code.charAt(0) + "f" + half);
      return new ElementType(2 * half, part, part.shifted(half), Units.RE_IM);
    }
    Scalar number = scalar(code);
    return ElementType.real(Integer.parseInt(code.substring(2)), number);
  }

  private static ElementType recordType(String description) {
    if (!FIELD.matcher(description).replaceAll("").matches("[\\[\\], ]*")) {
      throw ElementType.unreadable("holds records whose fields are not plain numbers");
    }
    Map<String, Scalar> fields = new LinkedHashMap<>();
    int bytes = 0;
    for (Matcher field = FIELD.matcher(description); field.find(); ) {
      // A field without a name is padding.
      if (!field.group(1).isEmpty()) {
        fields.put(field.group(1), scalar(field.group(2)).shifted(bytes));
      }
      bytes += Integer.parseInt(field.group(3));
    }
    return ElementType.ofFields(bytes, fields);
  }

  private static Scalar scalar(String code) {
    ByteOrder order = code.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (code.matches(".[iub][1248]")) {
      int bytes = code.charAt(2) - '0';
      return ElementType.integer(bytes, order, code.charAt(1) == 'i', 0, Byte.SIZE * bytes);
    }
    return switch (code.replaceFirst("^[<>|=]", "")) {
      case "f2" -> ElementType.floating(2, order, FloatBits.HALF);
      case "f4" -> ElementType.floating(4, order, FloatBits.SINGLE);
      case "f8" -> ElementType.floating(8, order, FloatBits.DOUBLE);
      case "f12", "f16", "c24", "c32" ->
          throw ElementType.unreadable(
              "holds long doubles, whose bits differ between machines; save it as complex128");
      case "O" ->
          throw ElementType.unreadable(
              "holds pickled Python objects, which are never loaded; save a numeric array");
      default ->
          throw ElementType.unreadable(
              "has NumPy's type " + Spelling.excerpt(code) + ", not a plain number");
    };
  }

  private static String readHeader(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    if (start.length < MAGIC.length + 2
        || !Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length))) {
      throw new IOException("an array lacks NumPy's header");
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

  private static ElementStore load(Path file, long count, int elementBytes) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      readHeader(in);
      checkHolds(Files.size(file), count, elementBytes);
      ElementStore store = new Unpacker(Files.size(file)).read(in, count, elementBytes);
      // A loop of numpy.save on one open file appends arrays, of which the header knows nothing.
      if (Arrays.equals(MAGIC, in.readNBytes(MAGIC.length))) {
        throw new InvalidInputException(
            "array",
            "is followed by more arrays, as from several calls of numpy.save; join them with"
                + " numpy.stack, and save that");
      }
      return store;
    }
  }

  private static void checkHolds(long bytes, long count, int elementBytes) throws IOException {
    if (count * elementBytes > bytes) {
      throw new IOException("an array is shorter than its header says");
    }
  }

  private static ElementStore load(Path file, String entry, long count, int elementBytes)
      throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile());
        CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(zip.getEntry(entry)), new CRC32())) {
      readHeader(in);
      checkHolds(zip.getEntry(entry).getSize(), count, elementBytes);
      ElementStore store = new Unpacker(Files.size(file)).read(in, count, elementBytes);
      if (in.getChecksum().getValue() != zip.getEntry(entry).getCrc()) {
        throw new IOException(Spelling.excerpt(entry) + " fails its checksum");
      }
      return store;
    }
  }
}
