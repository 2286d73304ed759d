package dev.irsd.importing;

import com.google.common.primitives.Bytes;
import dev.irsd.files.FileNames;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the channels from two arrays of a file.
 *
 * @param directName null if there is no direct channel
 */
public record ArrayImport(
    @Nullable String directName, List<Axis> directAxes, String tilesName, List<Axis> tilesAxes) {
  private static final int MOST_LISTED = 30;
  private static final byte[] HDF5_MAGIC = {(byte) 0x89, 'H', 'D', 'F'};

  public ArrayImport {
    if (Set.copyOf(directAxes).size() < directAxes.size()
        || directAxes.contains(Axis.TILE)
        || directAxes.contains(Axis.MODE)) {
      throw new InvalidInputException(
          "--direct-axes", "takes slot, receiver and antenna, each at most once");
    }
    if (Set.copyOf(tilesAxes).size() < tilesAxes.size()) {
      throw new InvalidInputException("--tiles-axes", "takes each axis at most once");
    }
  }

  /** Whether the file is one of arrays, by its name or its first bytes. */
  public static boolean reads(Path file) {
    return FileNames.suggestsArrays(file)
        || (Files.isRegularFile(file)
            && text(head(file)).matches("(?s)(PK\3\4|MATLAB \\d|.HDF\r).*"));
  }

  /** The notes say how the file was understood. */
  public List<Imported> read(Path file, Consumer<String> notes) {
    byte[] head = head(file);
    try {
      return fromVariables(variables(file, head), notes);
    } catch (InvalidInputException fault) {
      throw fault.within(file + ": ");
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      // The libraries report damage with whatever exception it happens to cause.
      throw new InvalidInputException(
          file.toString(),
          "is damaged, cut short or too large: "
              + Spelling.excerpt(
                  Objects.requireNonNullElse(fault.getMessage(), "it ends too early")));
    }
  }

  private static List<Variable> variables(Path file, byte[] head) throws IOException {
    String text = text(head);
    if (text.startsWith("PK")) {
      return NumpyFile.variables(file);
    }
    if (Bytes.indexOf(head, HDF5_MAGIC) % 512 == 0) {
      return Hdf5File.variables(file, text.startsWith("MATLAB"));
    }
    if (text.startsWith("IM", 126) || text.startsWith("MI", 126)) {
      return MatFile5.variables(file);
    }
    throw new InvalidInputException(
        "format",
        "is not .mat (5 to 7.3), .npz or HDF5; use save -v7 in MATLAB or Octave, or numpy.savez");
  }

  private List<Imported> fromVariables(List<Variable> variables, Consumer<String> notes)
      throws IOException {
    Tensor tiles = tensor(find(variables, tilesName, "--tiles NAME"), tilesAxes, "--tiles-axes");
    int receivers = tiles.length(Axis.RECEIVER);
    int antennas = tiles.length(Axis.ANTENNA);
    Tensor direct =
        directName == null
            ? null
            : directFor(tiles, find(variables, directName, "--direct NAME, or give --no-direct"));
    Limits.checkShape(receivers, tiles.length(Axis.TILE), tiles.length(Axis.MODE), antennas);
    List<double[]> reflected = tiles.slots();
    List<double[]> directs =
        direct == null ? List.of(new double[2 * receivers * antennas]) : direct.slots();
    notes.accept("read " + tiles + (direct == null ? "" : " and " + direct));
    return IntStream.range(0, reflected.size())
        .mapToObj(
            slot ->
                new Imported(
                    reflected.size() == 1 ? "" : "slot=" + slot,
                    List.of(),
                    new Channels(
                        receivers,
                        tiles.length(Axis.TILE),
                        tiles.length(Axis.MODE),
                        antennas,
                        directs.get(slot % directs.size()),
                        reflected.get(slot))))
        .toList();
  }

  private Tensor directFor(Tensor tiles, Variable variable) {
    // With one receiver or one antenna, a vector can mean only one thing.
    Axis only = tiles.length(Axis.RECEIVER) == 1 ? Axis.ANTENNA : Axis.RECEIVER;
    for (List<Axis> axes :
        directAxes.contains(Axis.SLOT) ? List.of(directAxes) : List.of(directAxes, List.of(only))) {
      Optional<Tensor> fitting =
          Tensor.of(variable, axes)
              .filter(
                  direct ->
                      direct.length(Axis.RECEIVER) == tiles.length(Axis.RECEIVER)
                          && direct.length(Axis.ANTENNA) == tiles.length(Axis.ANTENNA)
                          && (!axes.contains(Axis.SLOT)
                              || direct.length(Axis.SLOT) == tiles.length(Axis.SLOT)));
      if (fitting.isPresent()) {
        return fitting.get();
      }
    }
    throw new InvalidInputException(
        tensor(variable, directAxes, "--direct-axes").toString(),
        "does not fit "
            + tiles
            + "; which order are the axes in? Give --direct-axes and --tiles-axes");
  }

  private static Tensor tensor(Variable variable, List<Axis> axes, String flag) {
    return Tensor.of(variable, axes)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    variable.toString(),
                    "has "
                        + variable.shape().size()
                        + " axes, not "
                        + axes.stream().map(Axis::label).toList()
                        + "; which are they? Give "
                        + flag
                        + ", from slot, receiver, tile, mode and antenna"));
  }

  /** By its exact name, or else in any letter case and inside any struct. */
  private static Variable find(List<Variable> variables, String name, String advice) {
    List<Variable> found =
        variables.stream().filter(variable -> variable.name().equals(name)).toList();
    if (found.isEmpty()) {
      found =
          variables.stream()
              .filter(
                  variable ->
                      ("." + variable.name())
                          .toLowerCase(Locale.ROOT)
                          .endsWith("." + name.toLowerCase(Locale.ROOT)))
              .toList();
    }
    if (found.size() != 1) {
      throw new InvalidInputException(
          Spelling.excerpt(name),
          (found.isEmpty() ? "is not among" : "fits several of")
              + " the numeric arrays "
              + variables.stream().limit(MOST_LISTED).toList()
              + "; which is it? Give "
              + advice);
    }
    return found.get(0);
  }

  private static byte[] head(Path file) {
    try (InputStream in = TextFiles.open(file)) {
      return in.readNBytes(4100);
    } catch (IOException fault) {
      throw new InvalidInputException(
          file.toString(), "cannot be read: " + TextFiles.describe(fault));
    }
  }

  private static String text(byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1);
  }
}
