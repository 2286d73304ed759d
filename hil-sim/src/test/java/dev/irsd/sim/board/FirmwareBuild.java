package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the firmware's Makefile. */
final class FirmwareBuild {
  static final Path FOLDER = Path.of("target/firmware").toAbsolutePath();

  private FirmwareBuild() {}

  static String make(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("make", "-C", "../firmware-bridge/firmware", "BUILD=" + FOLDER));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
