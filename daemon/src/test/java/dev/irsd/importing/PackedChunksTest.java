package dev.irsd.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** h5py wrote the sample with the filters' own plug-ins. Each array is one chunk of 1, 2, 3, ... */
class PackedChunksTest {
  private static final Path SAMPLE = Path.of("src/test/resources/dev/irsd/importing/packed.h5");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "short_last_block, 203",
    "whole_blocks, 256",
    "no_block, 3",
    "only_shuffled, 203",
    "lz4, 300",
    "lzf, 301"
  })
  void everyValueIsInItsPlace(String name, int count) {
    assertThat(read(SAMPLE, name))
        .containsExactly(
            IntStream.range(0, 2 * count)
                .mapToDouble(at -> at % 2 == 0 ? at / 2 + 1 : 0)
                .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "short_last_block, 000000000000032c00000200, 4",
    "short_last_block, 000000000000032c00000200, 12",
    "lz4, 00000000000004b000000200, 4",
    "lz4, 00000000000004b000000200, 12",
    "lzf, 05010000b4040000, 7"
  })
  void aSizePastTheChunksIsRefused(String name, String sizesHex, int highByte) throws IOException {
    byte[] bytes = Files.readAllBytes(SAMPLE);
    int at = Bytes.indexOf(bytes, HexFormat.of().parseHex(sizesHex));
    assertThat(at).isPositive();
    bytes[at + highByte] = 0x70;
    Path file = Files.write(folder.resolve("damaged.h5"), bytes);
    assertThatThrownBy(() -> read(file, name))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageEndingWith("a chunk has the wrong size");
  }

  private static double[] read(Path file, String name) {
    return new ArrayImport(null, List.of(Axis.RECEIVER, Axis.ANTENNA), name, List.of(Axis.MODE))
        .read(file, note -> {})
        .get(0)
        .channels()
        .reflected();
  }
}
