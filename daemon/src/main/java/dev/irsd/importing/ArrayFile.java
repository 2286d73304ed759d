package dev.irsd.importing;

import com.google.common.primitives.Bytes;
import dev.irsd.files.FileNames;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.NumericArrays;
import dev.irsd.importing.internal.matlab.ElementName;
import dev.irsd.importing.internal.matlab.Mat4Header;
import dev.irsd.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A file of named arrays, which can be loaded until it is closed. */
record ArrayFile(List<Variable> variables, Closeable source) implements Closeable {
  private static final int MOST_LISTED = 30;
  private static final int MOST_REFUSALS_LISTED = 3;
  private static final byte[] HDF5_MAGIC = {(byte) 0x89, 'H', 'D', 'F'};

  /** What is done with an open file. */
  @FunctionalInterface
  interface Use<T> {
    T of(ArrayFile arrays) throws IOException;
  }

  /** Offers the readers to those of codebooks. */
  public static final class Service implements NumericArrays {
    @Override
    public boolean reads(Path file) {
      return ArrayFile.reads(file);
    }

    @Override
    public List<Entry> list(Path file) {
      return read(
          file,
          arrays ->
              arrays.variables().stream()
                  .filter(variable -> variable.refusal() == null)
                  .map(Service::entry)
                  .toList());
    }

    @Override
    public Values load(Path file, String name, String advice) {
      return read(file, arrays -> values(arrays.find(name, advice)));
    }

    private static Entry entry(Variable variable) {
      return new Entry(variable.name(), variable.shape(), variable.isComplex());
    }

    private static Values values(Variable variable) throws IOException {
      double[] parts = variable.load();
      double[] real = new double[parts.length / 2];
      double[] imaginary = new double[real.length];
      for (int index = 0; index < real.length; index++) {
        int place = variable.isColumnMajor() ? rowMajor(index, variable.shape()) : index;
        real[place] = parts[2 * index];
        imaginary[place] = parts[2 * index + 1];
      }
      return new Values(entry(variable), real, imaginary);
    }

    private static int rowMajor(int columnMajor, List<Integer> shape) {
      int place = 0;
      int rest = columnMajor;
      for (int length : shape) {
        place = place * length + rest % length;
        rest /= length;
      }
      return place;
    }
  }

  /** Whether the file is one of arrays, by its name or its first bytes. */
  static boolean reads(Path file) {
    return FileNames.suggestsArrays(file)
        || (Files.isRegularFile(file)
            && new String(head(file), StandardCharsets.ISO_8859_1)
                .matches("(?s)(PK\3\4|MATLAB \\d|.HDF\r|\223NUMPY).*"));
  }

  /** Opens the file for one use, and turns every fault into a refusal that names the file. */
  static <T> T read(Path file, Use<T> use) {
    byte[] head = head(file);
    try (ArrayFile arrays = open(file, head)) {
      return use.of(arrays);
    } catch (InvalidInputException fault) {
      throw fault.within(file + ": ");
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      // The libraries report damage with whatever exception it happens to cause.
      throw new InvalidInputException(
          file.toString(),
          "is damaged, cut short or too large: "
              + Spelling.excerpt(
                  Objects.requireNonNullElse(fault.getMessage(), "it ends too early")));
    }
  }

  /** Chooses the reader by the file's first bytes. */
  static ArrayFile open(Path file, byte[] head) throws IOException {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (text.startsWith("PK")) {
      return new ArrayFile(NumpyFile.variables(file), () -> {});
    }
    if (text.startsWith("\223NUMPY")) {
      return new ArrayFile(List.of(NumpyFile.single(file)), () -> {});
    }
    if (Bytes.indexOf(head, HDF5_MAGIC) % 512 == 0) {
      return Hdf5File.open(file, text.startsWith("MATLAB"));
    }
    Optional<Mat4Header> version4 = Mat4Header.parse(head);
    if (version4.isPresent()) {
      return MatFile5.open(file, version4.get().order(), true);
    }
    if (text.startsWith("IM", 126) || text.startsWith("MI", 126)) {
      return MatFile5.open(
          file, text.startsWith("IM", 126) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, false);
    }
    throw new InvalidInputException(
        "format",
        "is not .mat (4 to 7.3), .npy, .npz or HDF5; use save -v7 in MATLAB or Octave, or numpy.savez");
  }

  /**
   * By its exact name, or else in any letter case and inside any struct. Subscripts choose one
   * element of a cell or struct array.
   */
  Variable find(String name, String advice) {
    ElementName element = ElementName.parse(name);
    Variable found =
        lookUp(name, advice)
            .or(
                () ->
                    lookUp(element.array(), advice)
                        .map(whole -> CellArrays.element(whole, element.subscripts(), name)))
            .orElseThrow(() -> unclear(name, "is not among", advice));
    if (found.refusal() != null) {
      throw new InvalidInputException(found.toString(), found.refusal());
    }
    return found;
  }

  private Optional<Variable> lookUp(String name, String advice) {
    String dotted = name.replaceFirst("^/", "").replace('/', '.');
    // Other HDF5 tools show Octave's variable x as x/value.
    for (String meant : List.of(name, dotted, dotted.replaceAll("\\.value(?=\\.|$)", ""))) {
      List<Variable> found = matching(meant);
      if (found.size() > 1) {
        throw unclear(name, "fits several of", advice);
      }
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private static byte[] head(Path file) {
    try (InputStream in = TextFiles.open(file)) {
      return in.readNBytes(4100);
    } catch (IOException fault) {
      throw new InvalidInputException(
          file.toString(), "cannot be read: " + TextFiles.describe(fault));
    }
  }

  private List<Variable> matching(String name) {
    List<Variable> exact =
        variables.stream().filter(variable -> variable.name().equals(name)).toList();
    if (!exact.isEmpty()) {
      return exact;
    }
    String ending = "." + name.toLowerCase(Locale.ROOT);
    List<Variable> alike =
        variables.stream()
            .filter(variable -> ("." + variable.name()).toLowerCase(Locale.ROOT).endsWith(ending))
            .toList();
    // Two links to one array share its loader.
    Set<Variable.Loader> seen = new HashSet<>();
    List<Variable> numeric =
        alike.stream()
            .filter(variable -> variable.refusal() == null && seen.add(variable.loader()))
            .toList();
    return numeric.isEmpty() ? alike.stream().limit(1).toList() : numeric;
  }

  private InvalidInputException unclear(String name, String finding, String advice) {
    return new InvalidInputException(
        Spelling.excerpt(name),
        finding
            + " the numeric arrays "
            + variables.stream().filter(each -> each.refusal() == null).limit(MOST_LISTED).toList()
            + variables.stream()
                .filter(each -> each.refusal() != null)
                .limit(MOST_REFUSALS_LISTED)
                .map(each -> " (" + each + " " + each.refusal() + ")")
                .collect(Collectors.joining())
            + "; which is it? Give "
            + advice);
  }
}
