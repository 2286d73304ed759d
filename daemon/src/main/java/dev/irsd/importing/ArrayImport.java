package dev.irsd.importing;

import dev.irsd.importing.internal.arrays.ArrayChoice;
import dev.irsd.importing.internal.arrays.ArrayRequest;
import dev.irsd.importing.internal.arrays.Role;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
    return ArrayFile.reads(file);
  }

  /**
   * The notes say how the file was understood. If the slots together pass one problem's limit of
   * values, the list makes each anew when it is asked for, and the file must then stay as it is.
   */
  public List<Imported> read(Path file, Consumer<String> notes) {
    List<Imported> problems =
        new ArrayRequest(
                List.of(choice(Role.TILES, tilesName, tilesAxes)),
                directName == null ? null : choice(Role.DIRECT, directName, directAxes),
                units,
                directUnits,
                Set.of(),
                null,
                List.of(),
                Map.of())
            .read(file, notes);
    long values = (long) problems.size() * problems.get(0).channels().reflected().length / 2;
    return values > Limits.MAX_CHANNEL_VALUES ? problems : List.copyOf(problems);
  }

  private static ArrayChoice choice(Role role, String name, List<Axis> axes) {
    return new ArrayChoice(role, name, axes.stream().map(Axis::label).toList());
  }
}
