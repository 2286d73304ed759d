package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AccessKeysTest {
  @Test
  void theGuardingFilesSurviveRendering() throws IOException {
    String rendered =
        ConfigFile.render(
            parse("token_file = '/a b/token'\ntls_certificate = '/c'\ntls_key = '/k'"));
    assertThat(ConfigFile.parse("again", rendered).network().access())
        .isEqualTo(new AccessConfig(Path.of("/a b/token"), false, Path.of("/c"), Path.of("/k")));
  }

  @Test
  void aTokenContradictsOpenToAll() {
    assertThatThrownBy(() -> parse("token_file = '/t'\nopen_to_all = true"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("open_to_all", "beside a token_file");
  }

  @Test
  void aPathMayHoldNoControlCharacter() {
    assertThatThrownBy(() -> parse("token_file = \"C:\\\\lab\\token\""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("token_file", "control characters");
  }

  private static DaemonConfig parse(String keys) throws IOException {
    return ConfigFile.parse(
        "irsd.toml", "[access]\n" + keys + "\n[[board]]\nport = '/dev/ttyACM0'\n");
  }
}
