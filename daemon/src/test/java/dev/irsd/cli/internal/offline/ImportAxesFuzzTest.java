package dev.irsd.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hops whose axes lie in any order, and flags that are then spoiled at random. */
class ImportAxesFuzzTest {
  private static final List<String> AXES =
      List.of("slot", "tone", "user", "receiver", "cell", "antenna");
  private static final List<String> STRAY_WORDS =
      List.of(
          "",
          ",",
          "cell",
          "cell,cell",
          "slot,x",
          "tile",
          "a",
          "tone=9",
          "tone=-1",
          "slot=0",
          "=",
          "cell=0",
          "13",
          "-1",
          "%s",
          "99999999999",
          "--each",
          "--where",
          "--no-direct");

  @TempDir private Path folder;

  private final Map<String, Integer> lengths = new HashMap<>();
  private final Map<String, List<String>> axesOf = new HashMap<>();

  @Test
  void everyOrderOfAxesGivesTheProductAndSpoiledFlagsAreRefusedCleanly() throws IOException {
    int refusals = 0;
    for (int seed = 0; seed < Integer.getInteger("fuzz.seeds", 12); seed++) {
      Random random = new Random(seed);
      AXES.forEach(axis -> lengths.put(axis, 1 + random.nextInt(3)));
      NumpyArchive archive = new NumpyArchive();
      add(archive, "a", random, "cell", "antenna", "tone");
      add(archive, "b", random, "receiver", "cell", "user");
      add(archive, "direct", random, "receiver", "antenna");
      Path file = archive.save(folder.resolve("a.npz"));
      int user = random.nextInt(lengths.get("user"));
      List<String> words =
          Lists.newArrayList(
              "import",
              file.toString(),
              "--information",
              "1",
              "--phase-bits",
              "1",
              "--to-surface",
              "a",
              "--to-surface-axes",
              String.join(",", axesOf.get("a")),
              "--from-surface",
              "b",
              "--from-surface-axes",
              String.join(",", axesOf.get("b")),
              "--direct-axes",
              String.join(",", axesOf.get("direct")),
              "--each",
              "tone",
              "--where",
              "user=" + user);
      assertProduct(ImportRun.of(new ImportRun.Root(), words).result(), user, seed);
      words.set(3 + 2 * random.nextInt(9), STRAY_WORDS.get(random.nextInt(STRAY_WORDS.size())));
      ImportRun spoiled = ImportRun.of(new ImportRun.Root(), words);
      assertThat(spoiled.exitCode()).as("seed %d: %s", seed, spoiled).isIn(0, 2);
      assertThat(spoiled.out().isEmpty()).as("seed %d", seed).isEqualTo(spoiled.exitCode() == 2);
      assertThat(spoiled.err()).as("seed %d", seed).doesNotContain("damaged");
      refusals += spoiled.exitCode() / 2;
    }
    assertThat(refusals).isPositive();
  }

  private void add(NumpyArchive archive, String name, Random random, String... own) {
    List<String> axes = new ArrayList<>(List.of(own));
    List.of("slot", "tone", "user").stream()
        .filter(axis -> !axes.contains(axis) && random.nextBoolean())
        .toList()
        .forEach(axes::add);
    Collections.shuffle(axes, random);
    axesOf.put(name, axes);
    boolean isColumnMajor = random.nextBoolean();
    double[] parts =
        places(isColumnMajor ? Lists.reverse(axes) : axes).stream()
            .flatMapToInt(place -> IntStream.of(value(name, place), 0))
            .asDoubleStream()
            .toArray();
    archive.with(name, axes.stream().map(lengths::get).toList(), isColumnMajor, parts);
  }

  private void assertProduct(String output, int user, int seed) {
    if (axesOf.values().stream().noneMatch(axes -> axes.contains("slot"))) {
      lengths.put("slot", 1);
    }
    lengths.put("mode", 2);
    List<NamedProblem> problems = ProblemFile.parse("out", output);
    assertThat(problems.stream().flatMap(named -> reals(named.problem().channels().reflected())))
        .as("seed %d", seed)
        .isEqualTo(
            places(List.of("slot", "tone", "receiver", "cell", "mode", "antenna")).stream()
                .map(place -> withUser(place, user))
                .map(place -> value("a", place) * value("b", place) * (1 - 2 * place.get("mode")))
                .toList());
    assertThat(problems.stream().flatMap(named -> reals(named.problem().channels().direct())))
        .as("seed %d", seed)
        .isEqualTo(
            places(List.of("slot", "tone", "receiver", "antenna")).stream()
                .map(place -> value("direct", withUser(place, user)))
                .toList());
  }

  /** Its digits in base 4 are the indices. */
  private int value(String array, Map<String, Integer> place) {
    return AXES.stream()
        .filter(axesOf.get(array)::contains)
        .mapToInt(place::get)
        .reduce(1, (digits, index) -> 4 * digits + index);
  }

  /** Every index of these axes, the last fastest. */
  private List<Map<String, Integer>> places(List<String> axes) {
    return Lists.cartesianProduct(
            axes.stream()
                .map(axis -> IntStream.range(0, lengths.get(axis)).boxed().toList())
                .toList())
        .stream()
        .map(
            indices -> {
              Map<String, Integer> place = new HashMap<>();
              IntStream.range(0, axes.size())
                  .forEach(at -> place.put(axes.get(at), indices.get(at)));
              return place;
            })
        .toList();
  }

  private static Map<String, Integer> withUser(Map<String, Integer> place, int user) {
    place.put("user", user);
    return place;
  }

  private static Stream<Integer> reals(double[] parts) {
    return IntStream.range(0, parts.length / 2).mapToObj(at -> (int) parts[2 * at]);
  }
}
