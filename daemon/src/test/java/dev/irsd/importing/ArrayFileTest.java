package dev.irsd.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.irsd.files.internal.NumericArrays;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayFileTest {
  private static final Path FILES = Path.of("src/test/resources/dev/irsd/importing");
  private static final List<String> OCTAVE_FILES =
      List.of("octave.mat", "octave-v6.mat", "octave.h5");
  private static final NumericArrays ARRAYS = NumericArrays.reader();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bare.npy", "cell-per-receiver.mat", "struct-array.mat"})
  void aLabsLayoutGivesItsValues(String name) throws IOException {
    JsonObject expected =
        JsonParser.parseString(Files.readString(FILES.resolve("layouts/expected.json")))
            .getAsJsonObject()
            .getAsJsonObject(name);
    Channels channels =
        new ArrayImport(
                expected.has("direct") ? "direct" : null,
                List.of(Axis.RECEIVER, Axis.ANTENNA),
                "tiles",
                List.of(Axis.RECEIVER, Axis.TILE, Axis.MODE, Axis.ANTENNA))
            .read(FILES.resolve("layouts/" + name), note -> {})
            .get(0)
            .channels();
    assertThat(channels.reflected())
        .containsExactly(flat(expected.getAsJsonObject("tiles").get("values")).toArray());
    assertThat(channels.direct())
        .containsExactly(
            expected.has("direct")
                ? flat(expected.getAsJsonObject("direct").get("values")).toArray()
                : new double[8]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list{2}          | 13 | 24
          RX(2).h          | 13 | 24
          grid{2, 1}       | 13 | 18
          grid{3}          |  7 | 12
          nested{2}        | 13 | 24
          nested{1}{2}     |  7 | 12
          vectors{2,1,3}   | 17 | 18
          lab(1).run.H     |  1 | 24
          """)
  void aSubscriptChoosesOneElement(String name, int first, int last) {
    for (String file : OCTAVE_FILES) {
      NumericArrays.Values values = load(FILES.resolve("kinds/" + file), name);
      assertThat(values.real())
          .as(file)
          .containsExactly(IntStream.rangeClosed(first, last).asDoubleStream().toArray());
      assertThat(values.imaginary()[0]).isEqualTo(-first / 2.0);
    }
  }

  @Test
  void anElementIsReadThoughItsFellowsDiffer() {
    for (String file : OCTAVE_FILES) {
      assertThat(load(FILES.resolve("kinds/" + file), "ragged{2}").real()).containsExactly(0, 2);
      assertThat(load(FILES.resolve("kinds/" + file), "mixed{1}").real()).containsExactly(0, 2, 3);
    }
    assertThat(load(FILES.resolve("misread/matlab/struct.mat"), "s2(2).a").real())
        .containsExactly(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          list{0}     | has no element {0} among its 1 x 2, which count from 1
          grid{1,3}   | has no element {1,3} among its 2 x 2
          rx.H(2)     | cannot take (2) there
          plain(1)    | cannot take (1) there
          lab(2).run.H | cannot take (2) there
          other{1}    | is not among
          """)
  void aWrongSubscriptIsRefused(String name, String cause) {
    for (String file : OCTAVE_FILES) {
      assertRefused(FILES.resolve("kinds/" + file), name, cause);
    }
  }

  @Test
  void version4HoldsPlainMatrices() {
    Path file = FILES.resolve("kinds/octave-v4.mat");
    assertThat(ARRAYS.list(file))
        .containsExactly(new NumericArrays.Entry("matrix", List.of(3, 2), true));
    assertThat(load(file, "matrix").real()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(load(file, "matrix").imaginary()).containsExactly(-0.5, -1, -1.5, -2, -2.5, -3);
    assertRefused(file, "text", "char");
  }

  @Test
  void aRunMayHoldMoreValuesThanOneProblem() throws IOException {
    int antennas = 8;
    int modes = 128;
    int slots = Limits.MAX_CHANNEL_VALUES / (antennas * modes) + 1;
    ByteBuffer values = ByteBuffer.allocate(slots * modes * antennas * Integer.BYTES);
    for (int index = 0; values.hasRemaining(); index++) {
      values.putInt(index);
    }
    List<Imported> problems =
        new ArrayImport(null, List.of(), "tiles", List.of(Axis.SLOT, Axis.MODE, Axis.ANTENNA))
            .read(npy(">i4", slots + ", " + modes + ", " + antennas, values.array()), note -> {});
    assertThat(problems).hasSize(slots);
    assertThat(problems.get(slots - 1).channels().reflected())
        .startsWith(Limits.MAX_CHANNEL_VALUES, 0, Limits.MAX_CHANNEL_VALUES + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1000000, 1000    | shorter than its header says
          1000000, 1000000 | past the limit of 1073741824 values
          99999999999, 1   | has an axis past the limit
          """)
  void aHeaderThatClaimsTooMuchIsRefused(String shape, String cause) throws IOException {
    Path file = npy("<c16", shape, new byte[64]);
    assertThatThrownBy(() -> ArrayFile.read(file, arrays -> arrays.find("tiles", "").numbers()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private Path npy(String type, String shape, byte[] values) throws IOException {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
    byte[] start = ("\223NUMPY\1\0" + (char) header.length() + '\0' + header).getBytes(ISO_8859_1);
    return Files.write(folder.resolve("run.npy"), Bytes.concat(start, values));
  }

  private static NumericArrays.Values load(Path file, String name) {
    return ARRAYS.load(file, name, "--tiles NAME");
  }

  private static void assertRefused(Path file, String name, String cause) {
    assertThatThrownBy(() -> load(file, name))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static DoubleStream flat(JsonElement value) {
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().flatMapToDouble(ArrayFileTest::flat)
        : DoubleStream.of(value.getAsDouble());
  }
}
