package dev.irsd.importing.internal.listing;

import com.google.common.collect.Lists;
import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.arrays.ArrayOpener;
import dev.irsd.importing.internal.arrays.StoredArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Lists a file of arrays. Shapes alone never settle a reading, since a link read backwards fits as
 * well; so only the names of a known layout lead to a command.
 */
public final class ArrayListing {
  private static final int MOST_LISTED = 200;
  private static final int MOST_SEARCHED_FOR_HOPS = 12;
  private static final int MOST_READINGS_SHOWN = 6;
  private static final List<String> SIMRIS_NAMES = List.of("H", "G", "D");

  private final List<String> lines = new ArrayList<>();
  private final List<StoredArray> numeric;

  /** Three arrays of which from x to has the shape of direct, perhaps in each slot. */
  private record Hops(StoredArray to, StoredArray from, StoredArray direct) {
    boolean fit() {
      List<List<Integer>> shapes =
          all().stream().flatMap(array -> array.shapeWith(axes()).stream()).toList();
      return all().stream().distinct().count() == 3
          && shapes.size() == 3
          && shapes.get(0).get(0).equals(shapes.get(1).get(1))
          && shapes.get(2).subList(0, 2).equals(List.of(shapes.get(1).get(0), shapes.get(0).get(1)))
          && shapes.stream().map(shape -> shape.subList(2, axes())).distinct().count() == 1;
    }

    boolean areSimRis() {
      return to.isColumnMajor()
          && all().stream().map(StoredArray::name).toList().equals(SIMRIS_NAMES);
    }

    List<String> forwards() {
      return flags(to, "cell,antenna", from, "receiver,cell", "receiver,antenna");
    }

    List<String> backwards() {
      return flags(from, "antenna,cell", to, "cell,receiver", "antenna,receiver");
    }

    private List<String> flags(
        StoredArray first,
        String firstAxes,
        StoredArray second,
        String secondAxes,
        String ownAxes) {
      String slot = axes() == 3 ? ",slot" : "";
      return List.of(
          "--to-surface",
          first.name(),
          "--to-surface-axes",
          firstAxes + slot,
          "--from-surface",
          second.name(),
          "--from-surface-axes",
          secondAxes + slot,
          "--direct",
          direct.name(),
          "--direct-axes",
          ownAxes + slot);
    }

    private int axes() {
      return all().stream().anyMatch(array -> array.shape().size() > 2) ? 3 : 2;
    }

    private List<StoredArray> all() {
      return List.of(to, from, direct);
    }
  }

  private ArrayListing(List<StoredArray> arrays) {
    numeric = arrays.stream().filter(array -> array.refusal() == null).toList();
    arrays.stream().limit(MOST_LISTED).forEach(array -> lines.add("  " + describe(array)));
    if (arrays.size() > MOST_LISTED) {
      lines.add("  and " + (arrays.size() - MOST_LISTED) + " more");
    }
  }

  public static Listing of(Path file) {
    return ArrayOpener.find().read(file, arrays -> new ArrayListing(arrays.list()).listing(file));
  }

  private Listing listing(Path file) {
    lines.add(0, file + (lines.isEmpty() ? " holds nothing." : " holds:"));
    List<Hops> hops = hops();
    boolean hasSimRis = hops.stream().anyMatch(Hops::areSimRis);
    if (!named("tiles").isEmpty() && !hasSimRis) {
      return ofTiles();
    }
    if (named("tiles").isEmpty() && hasSimRis && hops.size() == 1) {
      lines.add("These are the names and shapes that SimRIS saves.");
      List<String> flags = new ArrayList<>(hops.get(0).forwards());
      flags.addAll(List.of("--phase-bits", "1"));
      return new Listing(lines, flags);
    }
    lines.addAll(question(hops));
    return new Listing(lines, null);
  }

  private Listing ofTiles() {
    List<StoredArray> channels = new ArrayList<>(named("tiles"));
    channels.addAll(named("direct"));
    boolean hasDirect = !named("direct").isEmpty();
    if (!hasDirect && numeric.size() > channels.size()) {
      lines.add("Which array is the direct channel? Give --direct NAME, or --no-direct.");
      return new Listing(lines, null);
    }
    if (!channels.stream().allMatch(StoredArray::isComplex)) {
      lines.add("Are the real values amplitudes, dB or pairs? Give --units or --direct-units.");
      return new Listing(lines, null);
    }
    lines.add("By default, the axes of tiles are receiver, tile, mode and antenna, in that order.");
    return new Listing(lines, hasDirect ? List.of() : List.of("--no-direct"));
  }

  private List<String> question(List<Hops> hops) {
    if (numeric.isEmpty()) {
      return List.of("It has no numeric array that can be read.");
    }
    List<String> question = new ArrayList<>();
    question.add(
        "Which arrays are the channels, and what are their axes? Give --tiles NAME and"
            + " --tiles-axes, or for two hops --to-surface NAME and --from-surface NAME with theirs.");
    if (!hops.isEmpty()) {
      question.add("Several readings fit the shapes, among them:");
      hops.stream()
          .flatMap(fitting -> List.of(fitting.forwards(), fitting.backwards()).stream())
          .limit(MOST_READINGS_SHOWN)
          .forEach(flags -> question.add("  " + ShellWords.line(flags)));
    } else if (numeric.stream().noneMatch(array -> array.isComplex() || array.shape().size() > 2)) {
      question.add("If it holds patterns instead, irsd codebook import reads it.");
    }
    return question;
  }

  private List<Hops> hops() {
    List<StoredArray> complex = numeric.stream().filter(StoredArray::isComplex).toList();
    return complex.size() > MOST_SEARCHED_FOR_HOPS
        ? List.of()
        : Lists.cartesianProduct(complex, complex, complex).stream()
            .map(three -> new Hops(three.get(0), three.get(1), three.get(2)))
            .filter(Hops::fit)
            .toList();
  }

  private List<StoredArray> named(String name) {
    return numeric.stream()
        .filter(array -> ("." + array.name().toLowerCase(Locale.ROOT)).endsWith("." + name))
        .toList();
  }

  private static String describe(StoredArray array) {
    return Optional.ofNullable(array.refusal())
        .map(refusal -> array + " " + Spelling.printable(refusal))
        .orElse(array + (array.isComplex() ? " complex" : " real"));
  }
}
