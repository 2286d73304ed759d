package dev.irsd.importing;

import com.google.common.primitives.Bytes;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** A file of named arrays, which can be loaded until it is closed. */
record ArrayFile(List<Variable> variables, Closeable source) implements Closeable {
  private static final int MOST_LISTED = 30;
  private static final int MOST_REFUSALS_LISTED = 3;
  private static final byte[] HDF5_MAGIC = {(byte) 0x89, 'H', 'D', 'F'};

  /** Chooses the reader by the file's first bytes. */
  static ArrayFile open(Path file, byte[] head) throws IOException {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (text.startsWith("PK")) {
      return new ArrayFile(NumpyFile.variables(file), () -> {});
    }
    if (Bytes.indexOf(head, HDF5_MAGIC) % 512 == 0) {
      return Hdf5File.open(file, text.startsWith("MATLAB"));
    }
    if (text.startsWith("IM", 126) || text.startsWith("MI", 126)) {
      return MatFile5.open(file);
    }
    throw new InvalidInputException(
        "format",
        "is not .mat (5 to 7.3), .npz or HDF5; use save -v7 in MATLAB or Octave, or numpy.savez");
  }

  /** By its exact name, or else in any letter case and inside any struct. */
  Variable find(String name, String advice) {
    String dotted = name.replaceFirst("^/", "").replace('/', '.');
    // Other HDF5 tools show Octave's variable x as x/value.
    for (String meant : List.of(name, dotted, dotted.replaceAll("\\.value(?=\\.|$)", ""))) {
      List<Variable> found = matching(meant);
      if (found.size() > 1) {
        throw unclear(name, "fits several of", advice);
      }
      for (Variable variable : found) {
        if (variable.refusal() != null) {
          throw new InvalidInputException(variable.toString(), variable.refusal());
        }
        return variable;
      }
    }
    throw unclear(name, "is not among", advice);
  }

  @Override
  public void close() throws IOException {
    source.close();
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
