package dev.irsd.importing;

import dev.irsd.files.Spelling;
import dev.irsd.importing.ElementType.FloatBits;
import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.matlab.Mat4Header;
import dev.irsd.importing.internal.matlab.MatElements;
import dev.irsd.importing.internal.matlab.MatElements.Tag;
import dev.irsd.importing.internal.numbers.FileRegion;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.importing.internal.numbers.Unpacker;
import dev.irsd.model.InvalidInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads .mat files of versions 5 to 7, and the plain matrices of version 4. The fields of a struct
 * count as variables. Listing keeps only where each array lies, and trusts no size in a header.
 *
 * <pre>
 * array:   flags shape name, and then by its class
 * numbers: real [imaginary]
 * cell:    array...
 * struct:  nameLength names array...
 * </pre>
 */
final class MatFile5 {
  static final String SPARSE = "is a sparse matrix; save full() of it";
  private static final int HEADER_BYTES = 128;
  private static final int MOST_ARRAYS = 1 << 18;
  private static final int MOST_AXES = 32;
  private static final int LONGEST_NAME = 4096;
  private static final int DEEPEST = 16;
  private static final int ARRAY_TAG = 14;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int SPARSE_CLASS = 5;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final Map<Integer, String> OTHER_CLASSES = Map.of(4, "char", 16, "function");

  private final FileChannel file;
  private final ByteOrder order;
  private final MatElements elements;
  private final Unpacker unpacker;
  private long variableStart;
  private long listedBytes;
  private int arrays;

  private record Header(int matlabClass, boolean isComplex, List<Integer> shape, String name) {
    boolean isContainer() {
      return matlabClass == CELL_CLASS || matlabClass == STRUCT_CLASS;
    }
  }

  private MatFile5(FileChannel file, ByteOrder order) throws IOException {
    this.file = file;
    this.order = order;
    this.elements = new MatElements(file, order);
    this.unpacker = new Unpacker(file.size());
  }

  static ArrayFile open(Path path, ByteOrder order, boolean isVersion4) throws IOException {
    FileChannel file = FileChannel.open(path);
    try {
      MatFile5 reader = new MatFile5(file, order);
      return new ArrayFile(isVersion4 ? reader.matrices() : reader.variables(), reader::close);
    } catch (IOException | RuntimeException fault) {
      file.close();
      throw fault instanceof UncheckedIOException wrapped
          ? wrapped.getCause()
          : new IOException(fault.getMessage(), fault);
    }
  }

  static String ofClass(String matlabClass) {
    return "has MATLAB's class " + Spelling.excerpt(matlabClass) + ", not a numeric one";
  }

  private void close() throws IOException {
    try (file) {
      elements.close();
    }
  }

  private List<Variable> variables() throws IOException {
    List<Variable> variables = new ArrayList<>();
    for (long next = HEADER_BYTES; next < file.size(); ) {
      checkCount(variables);
      variableStart = next;
      next = elements.enter(next);
      Tag tag = arrayTag();
      Header header = header(tag);
      // The variable without a name holds MATLAB's own data on objects.
      if (!header.name().isEmpty()) {
        variable(tag, header).forEach(part -> variables.add(part.within(header.name())));
      }
    }
    return variables;
  }

  /** What is past a limit costs only itself. */
  private List<Variable> variable(Tag tag, Header header) throws IOException {
    int arraysBefore = arrays;
    try {
      if (!header.isContainer()) {
        return contents(tag, header, 0);
      }
      unpacker.check((double) (listedBytes + tag.bytes()));
      listedBytes += tag.bytes();
      List<Variable> parts = contents(tag, header, 0);
      elements.verify(tag.start() + tag.bytes());
      return parts;
    } catch (InvalidInputException unreadable) {
      arrays = arraysBefore;
      return List.of(Variable.refused("", unreadable.reason()));
    }
  }

  private Tag arrayTag() throws IOException {
    Tag tag = elements.tag();
    if (tag.type() != ARRAY_TAG) {
      throw new IOException("something else stands where an array should");
    }
    return tag;
  }

  private Header header(Tag tag) throws IOException {
    if (tag.bytes() == 0) {
      return new Header(FIRST_NUMERIC_CLASS, false, List.of(0, 0), "");
    }
    int flags = elements.headerPart().getInt();
    List<Integer> shape = new ArrayList<>();
    if ((flags & 0xff) != OPAQUE_CLASS) {
      for (ByteBuffer lengths = elements.headerPart(); lengths.hasRemaining(); ) {
        shape.add(lengths.getInt());
      }
    }
    if (shape.size() > MOST_AXES || shape.stream().anyMatch(length -> length < 0)) {
      throw new IOException("an array's shape is impossible");
    }
    return new Header(
        flags & 0xff, (flags & COMPLEX_FLAG) != 0, List.copyOf(shape), text(elements.headerPart()));
  }

  private List<Variable> contents(Tag tag, Header header, int depth) throws IOException {
    int matlabClass = header.matlabClass();
    if (matlabClass == CELL_CLASS) {
      return CellArrays.join("cell array", header.shape(), unpacker, index -> member(tag, depth));
    }
    if (matlabClass == STRUCT_CLASS) {
      List<String> names = fieldNames();
      return Variable.count(header.shape()) == 1 || names.isEmpty()
          ? fields(names, tag, depth)
          : CellArrays.join(
              "struct array", header.shape(), unpacker, index -> fields(names, tag, depth));
    }
    if (matlabClass < FIRST_NUMERIC_CLASS || matlabClass > LAST_NUMERIC_CLASS) {
      String name = OTHER_CLASSES.getOrDefault(matlabClass, "object");
      return List.of(Variable.refused("", matlabClass == SPARSE_CLASS ? SPARSE : ofClass(name)));
    }
    long start = variableStart;
    long position = elements.position();
    long end = depth == 0 ? tag.start() + tag.bytes() : -1;
    return List.of(
        new Variable(
            "",
            header.shape(),
            Indexing.MATLAB,
            header.isComplex(),
            () -> load(header, start, position, end)));
  }

  /** Reads the next array within a cell or struct. */
  private List<Variable> member(Tag owner, int depth) {
    if (++arrays > MOST_ARRAYS) {
      throw ElementType.unreadable(
          "is past the limit of " + MOST_ARRAYS + " arrays in a file's cells and structs");
    }
    try {
      Tag tag = arrayTag();
      if (tag.start() + tag.bytes() > owner.end()) {
        throw new IOException("an array is longer than the cell or struct that holds it");
      }
      List<Variable> parts =
          depth < DEEPEST
              ? contents(tag, header(tag), depth + 1)
              : List.of(Variable.refused("", "is nested more than " + DEEPEST + " deep"));
      elements.skipTo(tag.start() + tag.bytes());
      return parts;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private List<String> fieldNames() throws IOException {
    int length = elements.headerPart().getInt();
    ByteBuffer packed = elements.headerPart();
    List<String> names = new ArrayList<>();
    for (int at = 0; length > 0 && at < packed.limit(); at += length) {
      names.add(text(packed.slice(at, length)));
    }
    return names;
  }

  private List<Variable> fields(List<String> names, Tag owner, int depth) {
    List<Variable> fields = new ArrayList<>();
    for (String name : names) {
      member(owner, depth).forEach(part -> fields.add(part.within(name)));
    }
    return fields;
  }

  /** The end is that of a variable whose checksum is still to be checked, or else negative. */
  private Numbers load(Header header, long start, long position, long end) throws IOException {
    long count = (long) Variable.count(header.shape());
    InputStream in = elements.seek(start, position);
    Tag first = elements.tag();
    Numbers real = part(first, in, count);
    Numbers imaginary = null;
    if (header.isComplex()) {
      elements.skipTo(first.end());
      imaginary = part(elements.tag(), in, count);
    }
    if (end >= 0) {
      elements.verify(end);
    }
    return complex(real, imaginary);
  }

  /** MATLAB stores each part in the narrowest type that holds it, whatever the array's class. */
  private Numbers part(Tag tag, InputStream in, long count) throws IOException {
    ElementType type = type(tag.type());
    if (tag.bytes() != count * type.bytes()) {
      throw new IOException("an array's values do not fit its shape");
    }
    return type.numbers(unpacker.read(in, count, type.bytes()));
  }

  private List<Variable> matrices() throws IOException {
    List<Variable> variables = new ArrayList<>();
    for (long at = 0; at < file.size(); ) {
      checkCount(variables);
      InputStream in = new FileRegion(file, at, file.size() - at);
      Mat4Header header =
          Mat4Header.parse(in.readNBytes(Mat4Header.BYTES))
              .filter(found -> found.order() == order)
              .orElseThrow(() -> new IOException("a matrix lacks its header"));
      String name = text(ByteBuffer.wrap(in.readNBytes(header.nameBytes())));
      ElementType type = type(header.storage());
      long start = at + Mat4Header.BYTES + header.nameBytes();
      double bytes = Variable.count(header.shape()) * type.bytes() * (header.isComplex() ? 2 : 1);
      if (start + bytes > file.size()) {
        throw new EOFException("it is shorter than a matrix's header says");
      }
      at = start + (long) bytes;
      variables.add(
          header.kind() == 0
              ? new Variable(
                  name,
                  header.shape(),
                  Indexing.MATLAB,
                  header.isComplex(),
                  () -> loadMatrix(header, type, new FileRegion(file, start, (long) bytes)))
              : Variable.refused(name, header.kind() == 1 ? ofClass("char") : SPARSE));
    }
    return variables;
  }

  private Numbers loadMatrix(Mat4Header header, ElementType type, InputStream in)
      throws IOException {
    long count = (long) Variable.count(header.shape());
    return complex(
        type.numbers(unpacker.read(in, count, type.bytes())),
        header.isComplex() ? type.numbers(unpacker.read(in, count, type.bytes())) : null);
  }

  private ElementType type(int storage) throws IOException {
    return switch (storage) {
      case 1, 2 -> integer(1, storage == 1);
      case 3, 4 -> integer(2, storage == 3);
      case 5, 6 -> integer(4, storage == 5);
      case 12, 13 -> integer(8, storage == 12);
      case 7 -> ElementType.real(4, ElementType.floating(4, order, FloatBits.SINGLE));
      case 9 -> ElementType.real(8, ElementType.floating(8, order, FloatBits.DOUBLE));
      default -> throw new IOException("an array's values are of no numeric type");
    };
  }

  private ElementType integer(int bytes, boolean isSigned) {
    return ElementType.real(
        bytes, ElementType.integer(bytes, order, isSigned, 0, Byte.SIZE * bytes));
  }

  private static Numbers complex(Numbers real, @Nullable Numbers imaginary) {
    return imaginary == null
        ? real
        : new Numbers(
            real.count(),
            (index, parts, at) -> {
              imaginary.read(index, parts, at);
              double imaginaryPart = parts[at];
              real.read(index, parts, at);
              parts[at + 1] = imaginaryPart;
            });
  }

  private static void checkCount(List<Variable> variables) throws IOException {
    if (variables.size() > MOST_ARRAYS) {
      throw new IOException("it has more than " + MOST_ARRAYS + " variables");
    }
  }

  private static String text(ByteBuffer padded) throws IOException {
    if (padded.remaining() > LONGEST_NAME) {
      throw new IOException("a name is too long");
    }
    String text = StandardCharsets.UTF_8.decode(padded).toString();
    return text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'));
  }
}
