package dev.irsd.importing;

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
import java.util.Arrays;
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
 * @param units what a real array holds, as for {@code --units}; null to ask where that is in doubt
 * @param directUnits the same for the direct channel alone; null if they do not differ
 */
public record ArrayImport(
    @Nullable String directName,
    List<Axis> directAxes,
    String tilesName,
    List<Axis> tilesAxes,
    @Nullable String units,
    @Nullable String directUnits) {

  public ArrayImport(
      @Nullable String directName, List<Axis> directAxes, String tilesName, List<Axis> tilesAxes) {
    this(directName, directAxes, tilesName, tilesAxes, null, null);
  }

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
    try (ArrayFile arrays = ArrayFile.open(file, head)) {
      return fromArrays(arrays, notes);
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

  private List<Imported> fromArrays(ArrayFile arrays, Consumer<String> notes) throws IOException {
    Variable storedTiles = arrays.find(tilesName, "--tiles NAME");
    Variable storedDirect =
        directName == null ? null : arrays.find(directName, "--direct NAME, or give --no-direct");
    Tensor tiles =
        tensor(
            new RealArrays("--units", units, notes).channels(storedTiles, tilesAxes.size()),
            tilesAxes,
            "--tiles-axes");
    int receivers = tiles.length(Axis.RECEIVER);
    int antennas = tiles.length(Axis.ANTENNA);
    Tensor direct =
        storedDirect == null ? null : directFor(tiles, directChannels(storedDirect, notes));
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

  private Variable directChannels(Variable direct, Consumer<String> notes) throws IOException {
    // Zeros are the usual way to say that there is no path, whatever the units of the tiles.
    if (directUnits == null
        && !direct.isComplex()
        && (units == null || units.toLowerCase(Locale.ROOT).contains("db"))
        && Arrays.stream(direct.load()).allMatch(part -> part == 0)) {
      throw new InvalidInputException(
          direct.toString(),
          "is real and zero throughout, which is no path as an amplitude and a full one in dB;"
              + " give --no-direct, or --direct-units amplitude or db");
    }
    RealArrays reals =
        directUnits == null
            ? new RealArrays("--units", units, notes)
            : new RealArrays("--direct-units", directUnits, notes);
    return reals.channels(direct, directAxes.size());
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
