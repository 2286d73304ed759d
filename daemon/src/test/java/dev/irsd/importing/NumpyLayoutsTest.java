package dev.irsd.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumpyLayoutsTest {
  private static final ArrayImport TILES_ONLY =
      new ArrayImport(null, List.of(Axis.RECEIVER), "tiles", List.of(Axis.RECEIVER, Axis.MODE));

  @TempDir Path folder;

  @Test
  void columnMajorBigEndianComplexValuesKeepTheirPlaces() throws IOException {
    ByteBuffer values = ByteBuffer.allocate(48);
    for (int i = 0; i < 6; i++) {
      values.putFloat(i + 1f).putFloat(-i - 1f);
    }
    Channels channels =
        read(
            "a.npz",
            npz("{'descr': '>c8', 'fortran_order': True, 'shape': (2, 3), }", values.array()));
    for (int i = 0; i < 6; i++) {
      assertThat(channels.endToEnd(i % 2, Modes.of(i / 2)))
          .isEqualTo(ComplexVector.of(i + 1, -i - 1));
    }
  }

  @Test
  void aHeaderWithoutAShapeIsRefused() {
    assertThatThrownBy(
            () -> read("a.npz", npz("{'descr': '<c8', 'fortran_order': False}", new byte[8])))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("lacks its type or shape");
  }

  @Test
  void aChangedByteInAnArchiveIsRefused() throws IOException {
    byte[] whole =
        npz(
            "{'descr': '<c8', 'fortran_order': False, 'shape': (1, 2), }",
            "AAAAAAAAAAAABBBB".getBytes(ISO_8859_1));
    assertThat(read("whole.npz", whole).modes()).isEqualTo(2);
    byte[] changed = new String(whole, ISO_8859_1).replace("BBBB", "BBBA").getBytes(ISO_8859_1);
    assertThatThrownBy(() -> read("changed.npz", changed))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("fails its checksum");
  }

  @Test
  void arraysThatWereAppendedAreNotDropped() throws IOException {
    byte[] one =
        npy(
            "{'descr': '<c8', 'fortran_order': False, 'shape': (1, 2), }",
            "AAAAAAAAAAAABBBB".getBytes(ISO_8859_1));
    assertThat(read("one.npy", one).modes()).isEqualTo(2);
    assertThatThrownBy(() -> read("two.npy", Bytes.concat(one, one)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("tiles (1 x 2): is followed by more arrays");
  }

  private Channels read(String name, byte[] bytes) throws IOException {
    return TILES_ONLY.read(Files.write(folder.resolve(name), bytes), note -> {}).get(0).channels();
  }

  private static byte[] npz(String header, byte[] values) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.setLevel(0);
      zip.putNextEntry(new ZipEntry("tiles.npy"));
      zip.write(npy(header, values));
    }
    return archive.toByteArray();
  }

  private static byte[] npy(String header, byte[] values) {
    return ByteBuffer.allocate(10 + header.length() + values.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\223NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1))
        .put(values)
        .array();
  }
}
