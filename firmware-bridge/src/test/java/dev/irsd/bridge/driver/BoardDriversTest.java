package dev.irsd.bridge.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.EmulatedPort;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoardDriversTest {
  @Test
  void aFaultyJarCostsOnlyItsOwnDrivers(@TempDir Path jar) throws IOException {
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(BoardDriver.class.getName()), "org.example.Absent\njava.lang.String\n");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      assertThat(BoardDrivers.load(loader).keySet())
          .containsExactlyElementsOf(BoardDrivers.names());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theReleasedConstantsNameTheirDrivers(BoardProtocol protocol) {
    BoardSpec spec = EmulatedPort.spec(protocol, 1);
    assertThat(spec.driver()).isSameAs(BoardDrivers.named(protocol.name()));
    assertThat(spec.withPort("other").protocol()).isEqualTo(protocol);
    assertThat(protocol.defaultBaud())
        .isEqualTo(protocol == BoardProtocol.IRSD ? 1_000_000 : 115_200);
  }
}
