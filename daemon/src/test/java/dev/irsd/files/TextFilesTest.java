package dev.irsd.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsEachEncodingWithAndWithoutAMark(String encoding) {
    for (String mark : new String[] {"", "\uFEFF"}) {
      byte[] bytes = (mark + "a = 'µ'\r\nb\rc\n").getBytes(Charset.forName(encoding));
      assertThat(TextFiles.decode("f", bytes)).isEqualTo("a = 'µ'\nb\nc\n");
    }
  }

  @Test
  void refusesACodePageByLine() {
    assertThatThrownBy(() -> TextFiles.decode("f", "a\r\nb µ".getBytes(ISO_8859_1)))
        .hasMessage("f:2: is not UTF-8 text; save the file as UTF-8");
  }

  @Test
  void holdsFilesAndStreamsToTheLimit(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "abcd");
    assertThat(TextFiles.read(file, 4)).isEqualTo("abcd");
    assertThatThrownBy(() -> TextFiles.read(file, 3)).hasMessageEndingWith("limit of 3 bytes");
    assertThatThrownBy(() -> TextFiles.read("in", new ByteArrayInputStream(new byte[4]), 3))
        .hasMessage("in: is larger than the limit of 3 bytes");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("absent"), 3))
        .hasMessageEndingWith("absent: cannot be read: no such file or folder");
  }
}
