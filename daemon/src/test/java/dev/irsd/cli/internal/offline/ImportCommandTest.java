package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.internal.offline.ImportRun.FILES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Bytes;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Channels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cell-v73.mat       | tiles        | --no-direct
          matlab/struct.mat  | s2.a         | --no-direct --tiles s2.a --tiles-axes receiver,mode
          matlab/struct.mat  | s.c          | --no-direct --tiles s.c --tiles-axes receiver,mode
          matlab/complex.mat | imaginary    | --no-direct --tiles imaginary --tiles-axes receiver,mode
          octave.h5          | tiles        |
          octave.h5          | tiles        | --tiles tiles.value --direct direct.value
          unlimited-axis.h5  | tiles        |
          levels-db.mat      | tiles        | --no-direct --tiles S21_dB --units dB
          re-im-axis.npz     | tiles        | --units re-im
          int16.npz          | tiles        | --units amplitude
          storage.h5         | spare_room   | --no-direct --tiles spare_room
          storage.h5         | part_written | --no-direct --tiles part_written
          storage.h5         | uint64       | --no-direct --tiles uint64 --units amplitude
          storage.h5         | latest       | --no-direct --tiles latest
          storage.h5         | run1/H       | --no-direct --tiles run1/H
          storage.h5         | run1/H       | --no-direct --tiles run1.H
          storage.h5         | re_im        | --no-direct --tiles re_im
          long-double.h5     | tiles        |
          """)
  void filesThatAreEasyToMisreadGiveTheirValues(String file, String array, String flags)
      throws IOException {
    Channels channels = imported("misread/" + file, flags);
    double[] shape = ImportRun.numbers(ImportRun.expected(file, array, "shape"));
    assertThat(
            shape.length == 2
                ? new double[] {channels.receivers(), channels.modes()}
                : new double[] {
                  channels.receivers(), channels.tiles(), channels.modes(), channels.antennas()
                })
        .isEqualTo(shape);
    assertThat(channels.reflected()).containsExactly(values(file, array), within(1e-14));
    if (flags == null || !flags.contains("--no-direct")) {
      assertThat(channels.direct()).containsExactly(values(file, "direct"), within(1e-14));
    }
  }

  @Test
  void theSourcesOfAVirtualDatasetCanBeRead() throws IOException {
    Channels first =
        imported("misread/virtual.h5", "--no-direct --tiles rx0 --tiles-axes tile,mode,antenna");
    assertThat(first.reflected()).hasSize(24);
    assertThat(values("virtual.h5", "tiles")).startsWith(first.reflected());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          misread/nan-fill.h5    |                      | tiles[0][0][2][0]
          misread/levels-db.mat  | --no-direct --tiles S21_dB | has no positive value, like dB
          misread/re-im-axis.npz |                      | like (re, im); what are its values? Give --units
          misread/int16.npz      |                      | its last axis has length 2
          misread/storage.h5     | --tiles szip         | the filter szip
          misread/storage.h5     | --tiles scale_offset | the filter scale-offset
          misread/virtual.h5     |                      | tiles: is a virtual dataset
          kinds/h5py.h5    | --tiles dangling   | is a link to /gone
          kinds/h5py.h5    | --tiles elsewhere  | is a link to /H in other.h5
          kinds/h5py.h5    | --tiles outside    | external files
          kinds/h5py.h5    | --tiles references | holds references
          kinds/h5py.h5    | --tiles x_y        | fields [x, y]
          kinds/h5py.h5    | --no-direct --tiles unwritten --units amplitude | must be finite
          kinds/h5py.h5    | --no-direct --tiles huge | tiles[0][0][0][0]
          kinds/scipy.mat  | --no-direct --tiles huge | tiles[0][0][0][0]
          kinds/numpy.npz  | --no-direct --tiles huge | tiles[0][0][0][0]
          kinds/octave.mat | --no-direct --tiles list --tiles-axes slot,receiver,tile,mode,antenna | has 4 axes
          kinds/numpy.npz  | --tiles long       | long doubles
          kinds/numpy.npz  | --tiles objects    | pickled
          kinds/numpy.npz  | --tiles text       | type <U1
          kinds/numpy.npz  | --no-direct --tiles pairs | like (re, im)
          kinds/numpy.npz  | --tiles loss --units loss-db --direct zeros | give --no-direct, or --direct-units
          kinds/numpy.npz  | --no-direct --tiles loss --units volts | "volts" is not known
          kinds/octave.mat | --tiles ragged     | element 1 is 1 x 3, but element 2 is 1 x 2
          kinds/octave.h5  | --tiles ragged     | element 1 is 1 x 3, but element 2 is 1 x 2
          kinds/octave.mat | --tiles mixed      | cell array whose element 2 has MATLAB's class char
          kinds/octave.h5  | --tiles text       | string"
          kinds/octave.h5  | --tiles empty      | empty: is empty
          kinds/octave.mat | --tiles thin       | is a sparse matrix
          kinds/octave.h5  | --tiles thin       | sparse matrix
          misread/matlab/struct.mat | --no-direct --tiles s.c --units re-im | needs a last axis of length 2
          """)
  void aRefusalGivesTheTrueCause(String file, String flags, String cause) {
    ImportRun.channels(FILES.resolve(file), flags).assertRefused(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "octave.mat, plain lab.run.H list rx.H grid nested vectors,",
    "octave.h5, plain lab.run.H list rx.H grid nested vectors lab/value/run/value/H/value,",
    "h5py.h5, im_re polar long grows_last grows_twice roomy checked H /run/near zlatest/H,",
    "numpy.npz, im_re polar,",
    "numpy.npz, pairs, re-im",
    "scipy.mat, pairs, re-im",
    "scipy.mat, db_deg, db-deg"
  })
  void everyFormOfAComplexArrayGivesTheSameChannels(String file, String names, String units)
      throws IOException {
    assertCountsUp(file, names, units, -0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "numpy.npz, u1 i2 u4 f2 f4, amplitude",
    "scipy.mat, u1 i2 u4 f2 f4, amplitude",
    "h5py.h5, u1 i2 u4 f2 f4 gap, amplitude",
    "octave.h5, whole, amplitude",
    "numpy.npz, loss, loss-db"
  })
  void everyFormOfARealArrayGivesTheSameChannels(String file, String names, String units)
      throws IOException {
    assertCountsUp(file, names, units, 0);
  }

  @Test
  void aRealArrayIsSaidToHaveNoPhase() {
    ImportRun run =
        ImportRun.channels(
            FILES.resolve("misread/matlab/struct.mat"),
            "--no-direct --tiles s.c --tiles-axes receiver,mode");
    assertThat(run.err()).contains("warning: s.c (1 x 3) is real, so it has no phase");
  }

  @Test
  void theDirectChannelMayHaveItsOwnUnits() throws IOException {
    String flags = "--tiles loss --units loss-db --direct zeros --direct-units ";
    assertThat(imported("kinds/numpy.npz", flags + "amplitude").direct()).containsOnly(0);
    assertThat(imported("kinds/numpy.npz", flags + "db").direct()).startsWith(1, 0, 1, 0);
  }

  @Test
  void aChunkThatFailsItsChecksumIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(FILES.resolve("kinds/h5py.h5"));
    byte[] marked = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(777).array();
    bytes[Bytes.indexOf(bytes, marked)] ^= 1;
    ImportRun.channels(Files.write(folder.resolve("a.h5"), bytes), "--no-direct --tiles marked")
        .assertRefused("fails its checksum");
  }

  private void assertCountsUp(String file, String names, String units, double im)
      throws IOException {
    double[] parts =
        IntStream.range(0, 48)
            .mapToDouble(at -> (1 + (at >> 1)) * (at % 2 == 0 ? 1 : im))
            .toArray();
    for (String name : names.split(" ", -1)) {
      Channels channels =
          imported(
              "kinds/" + file,
              "--no-direct --tiles " + name + (units == null ? "" : " --units " + units));
      assertThat(channels.modes()).as(name).isEqualTo(3);
      assertThat(channels.reflected()).as(name).containsExactly(parts, within(1e-12));
    }
  }

  private static double[] values(String file, String array) throws IOException {
    return ImportRun.numbers(ImportRun.expected(file, array, "values"));
  }

  private Channels imported(String file, String flags) throws IOException {
    String problem = ImportRun.channels(FILES.resolve(file), flags).result();
    return ProblemFile.read(Files.writeString(folder.resolve("p.json"), problem))
        .get(0)
        .problem()
        .channels();
  }
}
