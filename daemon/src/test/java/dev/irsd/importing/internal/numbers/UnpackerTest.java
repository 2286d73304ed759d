package dev.irsd.importing.internal.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.files.internal.ScratchFile;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class UnpackerTest {
  @Test
  void aRunOfElementsMayCrossFromOneMappingToTheNext() throws IOException {
    long firstOfSecond = (4 << 20) / 3;
    ElementStore store = new Unpacker(0, 4 << 20).zeros(3 << 20, 3);
    store.put(firstOfSecond - 1, new byte[] {9, 9, 9, 1, 2, 3, 4, 5, 6}, 1, 2);
    assertThat(store.bufferOf(firstOfSecond)).isNotSameAs(store.bufferOf(firstOfSecond - 1));
    for (int step = -1; step < 2; step++) {
      long index = firstOfSecond + step;
      assertThat((int) store.bufferOf(index).get(store.offsetOf(index) + 2))
          .isEqualTo(step == 1 ? 0 : 6 + 3 * step);
    }
  }

  @Test
  void tooMuchIsRefusedBeforeAnythingIsRead() {
    InputStream nothing = InputStream.nullInputStream();
    assertThatThrownBy(() -> new Unpacker(1 << 20).read(nothing, 1 << 25, 16))
        .hasMessageContaining("512 MiB, past the limit of 100 times its file's size");
    assertThatThrownBy(() -> new Unpacker(1L << 40).read(nothing, 1 << 30, 32))
        .hasMessageContaining("past the limit of 16 GiB");
    assertThatThrownBy(() -> new ScratchFile(Long.MAX_VALUE).close())
        .hasMessageContainingAll("are free", "java.io.tmpdir");
  }
}
