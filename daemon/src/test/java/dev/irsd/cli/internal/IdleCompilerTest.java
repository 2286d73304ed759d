package dev.irsd.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdleCompilerTest {
  @Test
  void onlyTheOptimisingCompilerIsPickedAndAnEndedThreadIsPassedOver(@TempDir Path threads)
      throws IOException {
    String[] names = {"irsd-slot", "C1 CompilerThre", "C2 CompilerThre"};
    for (int id = 0; id < names.length; id++) {
      Files.writeString(
          Files.createDirectory(threads.resolve("1" + id)).resolve("comm"), names[id] + "\n");
    }
    Files.createDirectory(threads.resolve("13"));

    assertThat(IdleCompiler.compilerThreadIds(threads)).containsExactly("12");
  }
}
