package dev.irsd.importing.internal.arrays;

import static dev.irsd.importing.internal.arrays.AxisNames.ANTENNA;
import static dev.irsd.importing.internal.arrays.AxisNames.RECEIVER;

import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file of arrays.
 *
 * @param surface the tiles, or the hop to the surface and the hop from it
 * @param direct null if there is no direct channel
 * @param units what a real array holds, as for {@code --units}; null to ask where that is in doubt
 * @param directUnits the same for the direct channel alone; null if they do not differ
 * @param conjugated the arrays that are conjugated as they are read
 * @param cellModes null if the user has not said how cells make modes
 */
public record ArrayRequest(
    List<ArrayChoice> surface,
    @Nullable ArrayChoice direct,
    @Nullable String units,
    @Nullable String directUnits,
    Set<Role> conjugated,
    @Nullable CellModes cellModes,
    List<String> each,
    Map<String, String> where) {

  /** Checks every problem before it returns. The notes say how the file was understood. */
  public ArrayProblems read(Path file, Consumer<String> notes) {
    return ArrayOpener.find()
        .read(file, arrays -> new ArrayProblems(this, tensors(arrays, notes), notes).checked());
  }

  private List<Tensor> tensors(StoredArrays arrays, Consumer<String> notes) throws IOException {
    List<StoredArray> stored =
        surface.stream()
            .map(choice -> arrays.find(choice.name(), choice.role().flag() + " NAME"))
            .toList();
    StoredArray storedDirect =
        direct == null ? null : arrays.find(direct.name(), "--direct NAME, or give --no-direct");
    List<Tensor> tensors = new ArrayList<>();
    for (int at = 0; at < surface.size(); at++) {
      ArrayChoice choice = surface.get(at);
      StoredArray channels =
          stored.get(at).asChannels("--units", units, choice.axes().size(), notes);
      tensors.add(fitted(Tensor.of(choice, channels), tensors));
    }
    if (direct != null && storedDirect != null) {
      tensors.add(directTensor(direct, directChannels(direct, storedDirect, notes), tensors));
    }
    return tensors;
  }

  private StoredArray directChannels(ArrayChoice choice, StoredArray array, Consumer<String> notes)
      throws IOException {
    // Zeros are the usual way to say that there is no path, whatever the units of the tiles.
    if (directUnits == null
        && !array.isComplex()
        && (units == null || units.toLowerCase(Locale.ROOT).contains("db"))
        && array.numbers().allMatch((re, im) -> re == 0)) {
      throw new InvalidInputException(
          array.toString(),
          "is real and zero throughout, which is no path as an amplitude and a full one in dB;"
              + " give --no-direct, or --direct-units amplitude or db");
    }
    return directUnits == null
        ? array.asChannels("--units", units, choice.axes().size(), notes)
        : array.asChannels("--direct-units", directUnits, choice.axes().size(), notes);
  }

  private static Tensor directTensor(ArrayChoice choice, StoredArray array, List<Tensor> others) {
    // With one receiver or one antenna, a vector can mean only one thing.
    String only =
        others.stream().allMatch(other -> other.length(RECEIVER) == 1) ? ANTENNA : RECEIVER;
    return (Role.DIRECT.axes().containsAll(choice.axes())
            ? Stream.of(choice.axes(), List.of(only))
            : Stream.of(choice.axes()))
        .flatMap(axes -> Tensor.ifFitting(Role.DIRECT, array, axes).stream())
        .filter(tensor -> others.stream().allMatch(other -> clash(tensor, other) == null))
        .findFirst()
        .orElseGet(() -> fitted(Tensor.of(choice, array), others));
  }

  private static Tensor fitted(Tensor tensor, List<Tensor> others) {
    for (Tensor other : others) {
      String axis = clash(tensor, other);
      if (axis != null) {
        throw new InvalidInputException(
            tensor.toString(),
            String.format(
                "does not fit %s, since %s has length %s in one and %s in the other;"
                    + " which order are the axes in? Give %s and %s%s",
                other,
                axis,
                tensor.length(axis),
                other.length(axis),
                tensor.role().axesFlag(),
                other.role().axesFlag(),
                sharingHint(axis, tensor.length(axis) == 1 ? tensor : other)));
      }
    }
    return tensor;
  }

  /** MATLAB's lost axes are restored, so a hop that never changes seems to have one slot. */
  private static String sharingHint(String axis, Tensor tensor) {
    return tensor.length(axis) == 1 && !tensor.role().axes().contains(axis)
        ? ". If %s is the same for every %s, leave that axis out of %s"
            .formatted(tensor.array(), axis, tensor.role().axesFlag())
        : "";
  }

  /** An array without a slot or spare axis serves every index of it, so only shared ones count. */
  private static @Nullable String clash(Tensor one, Tensor other) {
    return Stream.concat(
            one.role().axes().stream().filter(other.role().axes()::contains),
            one.axes().stream().filter(other.axes()::contains))
        .filter(axis -> one.length(axis) != other.length(axis))
        .findFirst()
        .orElse(null);
  }
}
