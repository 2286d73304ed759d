package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.irsd.bridge.driver.BoardDriver;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example driver, built into a jar of its own as docs/drivers.md says. */
@Timeout(300)
class OutsideDriverTest {
  @TempDir static Path folder;

  @BeforeAll
  static void buildJar() throws IOException {
    Path classes = folder.resolve("line");
    tool(
        "javac",
        "-Werror",
        "-Xlint:all,-classfile,-path",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes.toString(),
        "../docs/examples/LineDriver.java");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(BoardDriver.class.getName()), "org.example.LineDriver\n");
    tool("jar", "cf", folder.resolve("line.jar").toString(), "-C", classes.toString(), ".");
  }

  @Test
  void itRunsInTheDaemon() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("line.toml"),
            """
            version = 1
            slots = 20
            [config.slot]
            deadline_ms = 1000
            [[config.board]]
            port = "simulated"
            protocol = "line"
            [bounds]
            min_applied = 20
            min_switches = 1
            """);
    JsonObject result = simWithJar("scenario", "--json", scenario.toString());
    assertThat(result.getAsJsonObject("measures").get("applied").getAsDouble()).isEqualTo(20);
  }

  @Test
  void itComesUnderTheFaultSimulation() throws Exception {
    JsonObject counts = simWithJar("faults", "--json", "--seeds", "12", "--slots", "500");
    assertThat(counts.get("boards_line").getAsLong()).isPositive();
  }

  @Test
  void withoutItsJarItIsRefusedByName() {
    Ran ran = Ran.irsd("board", "probe", "port", "--protocol", "line");
    assertThat(ran.exitCode()).isEqualTo(2);
    assertThat(ran.err()).contains("--protocol", "line", "opensourceris");
  }

  private static void tool(String name, String... arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, arguments))
        .as(said::toString)
        .isZero();
  }

  private static JsonObject simWithJar(String... arguments) throws Exception {
    String classPath =
        System.getProperty("java.class.path") + File.pathSeparator + folder.resolve("line.jar");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                IrsSim.class.getName()));
    command.addAll(List.of(arguments));
    Path errors = folder.resolve("errors");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(out + Files.readString(errors)).isZero();
    return JsonParser.parseString(out).getAsJsonObject();
  }
}
