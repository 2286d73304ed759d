package dev.irsd.files.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.patterns.PatternChoices;
import dev.irsd.files.internal.patterns.PatternChoices.CellOrder;
import dev.irsd.files.internal.patterns.PatternChoices.PatternsIn;
import dev.irsd.files.internal.patterns.PatternChoices.Units;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatternFuzzTest {
  private static final Path SAMPLES = Path.of("src/test/resources/dev/irsd/importing/layouts");
  private static final String MARKS = "0123456789+-.,;ej \n\t#\"[]()x";

  @TempDir private Path folder;

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (String name : List.of("columns.mat", "signs.csv", "radians.csv", "bits.txt")) {
      byte[] sample = Files.readAllBytes(SAMPLES.resolve("codebook-" + name));
      for (int trial = 0; trial < 150; trial++) {
        byte[] bytes =
            Arrays.copyOf(
                sample, trial % 5 == 0 ? 1 + random.nextInt(sample.length) : sample.length);
        for (int change = random.nextInt(4); change > 0; change--) {
          bytes[random.nextInt(bytes.length)] = (byte) MARKS.charAt(random.nextInt(MARKS.length()));
        }
        PatternChoices choices =
            new PatternChoices(
                rarely(random, Units.values()),
                rarely(random, PatternsIn.values()),
                rarely(random, CellOrder.values()),
                null);
        Path file = Files.write(folder.resolve(name), bytes);
        try {
          read(file, new SurfaceLayout(4, 2, 1, 1, 0.5), random.nextInt(4), choices);
        } catch (InvalidInputException fault) {
          assertThat(fault).hasMessageContaining(name);
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(200, 590);
  }

  @Test
  void aTableOfPhasesIsReadRightlyOrAskedAbout() throws IOException {
    int asked = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(7919L * seed);
      SurfaceLayout tile =
          new SurfaceLayout(2 + random.nextInt(4), 2 + random.nextInt(3), 1, 1, 0.5);
      int bits = 1 + random.nextInt(3);
      double[] turns =
          random
              .ints((1L + random.nextInt(9)) * tile.cellsPerTile(), 0, 1 << bits)
              .mapToDouble(level -> (double) level / (1 << bits))
              .toArray();
      // A table of zeros alone would be one of levels.
      turns[0] = 0.5;
      boolean inColumns = random.nextBoolean();
      Path file =
          Files.writeString(
              folder.resolve("table"), table(turns, tile.cellsPerTile(), inColumns, random));
      Codebook codebook;
      try {
        codebook = read(file, tile, bits, PatternChoices.NONE);
      } catch (InvalidInputException question) {
        assertThat(question).as("seed %d", seed).hasMessageContaining("Give --patterns-in");
        asked++;
        PatternsIn answer = inColumns ? PatternsIn.COLUMNS : PatternsIn.ROWS;
        codebook = read(file, tile, bits, new PatternChoices(null, answer, null, null));
      }
      assertThat(codebook).as("seed %d", seed).isEqualTo(new Codebook(tile, bits, turns));
    }
    assertThat(asked).isBetween(1, 80);
  }

  private static String table(double[] turns, int cells, boolean inColumns, Random random) {
    int form = random.nextInt(3);
    String separator = List.of(",", ";", "\t", " ").get(random.nextInt(4));
    int width = inColumns ? turns.length / cells : cells;
    StringJoiner lines = new StringJoiner("\n");
    for (int row = 0; row < turns.length / width; row++) {
      StringJoiner line = new StringJoiner(separator);
      for (int column = 0; column < width; column++) {
        double turn = turns[inColumns ? column * cells + row : row * cells + column];
        double radians = 2 * Math.PI * turn;
        line.add(
            switch (form) {
              case 0 -> Long.toString(Math.round(360 * turn));
              case 1 -> String.format(Locale.ROOT, "%.2f", radians);
              default ->
                  String.format(Locale.ROOT, "%.3f%+.3fj", Math.cos(radians), Math.sin(radians));
            });
      }
      lines.add(line.toString());
    }
    return lines.toString();
  }

  private static Codebook read(Path file, SurfaceLayout tile, int bits, PatternChoices choices) {
    return PatternReader.read(file, new PatternLayout(tile, bits, null, null, note -> {}), choices);
  }

  private static <T> @Nullable T rarely(Random random, T[] values) {
    return random.nextInt(6) == 0 ? values[random.nextInt(values.length)] : null;
  }
}
