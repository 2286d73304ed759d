package dev.irsd.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files are read or refused in little memory. -Dirsd.fuzz.rounds makes the run longer. */
class ArrayFileFuzzTest {
  private static final Path FILES = Path.of("src/test/resources/dev/irsd/importing");
  private static final int ROUNDS = Integer.getInteger("irsd.fuzz.rounds", 25);
  private static final long MOST_ALLOCATED_BYTES = 128 << 20;
  private static final int[] EDGES = {0, 1, 0x7f, 0x80, 0xff};

  /** With these an HDF5 type claims gigabytes for one number. */
  private static final int[] WIDE_NUMBER_SEEDS = {342, 1656, 2188};

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @TempDir Path folder;

  @ParameterizedTest
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(
      strings = {
        "layouts/bare.npy",
        "layouts/subcarriers.npz",
        "kinds/octave.mat",
        "kinds/octave-v6.mat",
        "kinds/octave-v4.mat",
        "misread/cell-v73.mat",
        "misread/nan-fill.h5",
        "misread/octave.h5",
        "misread/storage.h5",
        "packed.h5"
      })
  void aDamagedFileIsReadOrRefused(String sample) throws IOException {
    byte[] whole = Files.readAllBytes(FILES.resolve(sample));
    int refused = 0;
    for (int seed :
        IntStream.concat(IntStream.range(0, ROUNDS), Arrays.stream(WIDE_NUMBER_SEEDS)).toArray()) {
      Path file = Files.write(folder.resolve("damaged"), damage(whole, new Random(seed * 7919L)));
      long before = THREADS.getCurrentThreadAllocatedBytes();
      try {
        ArrayFile.read(file, ArrayFileFuzzTest::loadAll);
      } catch (InvalidInputException refusal) {
        refused++;
        assertThat(refusal.getMessage())
            .as("seed %d", seed)
            .startsWith(file.toString())
            .doesNotContain("heap space", "VM limit");
      }
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
          .as("seed %d", seed)
          .isLessThan(MOST_ALLOCATED_BYTES);
    }
    assertThat(refused).isPositive();
  }

  private static int loadAll(ArrayFile arrays) throws IOException {
    for (Variable variable : arrays.variables()) {
      double count = Variable.count(variable.shape());
      if (variable.refusal() == null && count > 0) {
        var numbers = variable.numbers();
        assertThat(numbers.count()).isEqualTo((long) count);
        numbers.read(numbers.count() - 1, new double[2], 0);
      }
    }
    return arrays.variables().size();
  }

  /** Half of the changes fall on or beside a byte that is set, since HDF5 is mostly zeros. */
  private static byte[] damage(byte[] whole, Random random) {
    if (random.nextInt(10) == 0) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    byte[] bytes = whole.clone();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      int at = random.nextInt(bytes.length);
      if (random.nextBoolean()) {
        while (whole[at] == 0) {
          at = random.nextInt(bytes.length);
        }
        at = Math.min(bytes.length - 1, at + random.nextInt(4));
      }
      bytes[at] =
          (byte) (random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextInt());
    }
    return bytes;
  }
}
