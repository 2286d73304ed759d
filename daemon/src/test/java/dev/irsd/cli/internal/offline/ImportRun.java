package dev.irsd.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.irsd.cli.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;

/** One run of {@code irsd import} or {@code irsd codebook import}. */
record ImportRun(int exitCode, String out, String err) {
  static final Path FILES = Path.of("src/test/resources/dev/irsd/importing");

  @Command(
      name = "irsd",
      subcommands = {ImportCommand.class, CodebookCommands.class})
  static final class Root {}

  static ImportRun channels(Path file, String flags) {
    return of(List.of("import", file.toString(), "--information=1"), flags);
  }

  static ImportRun codebook(Path file, String flags) {
    return of(List.of("codebook", "import", file.toString()), flags);
  }

  private static ImportRun of(List<String> command, String flags) {
    List<String> args = new ArrayList<>(command);
    if (flags != null) {
      args.addAll(List.of(flags.split(" +")));
    }
    return of(new Root(), args);
  }

  static ImportRun of(Object root, List<String> args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Programs.commandLine(root)
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(args.toArray(String[]::new));
    return new ImportRun(exitCode, out.toString(), err.toString());
  }

  String result() {
    assertThat(exitCode).as(err).isZero();
    return out;
  }

  void assertRefused(String cause) {
    assertThat(exitCode).isEqualTo(Programs.BAD_INPUT);
    assertThat(out).isEmpty();
    assertThat(err).contains(cause).hasLineCount(1);
  }

  /** The numbers of nested lists, in order. */
  static double[] numbers(JsonElement value) {
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream()
            .flatMapToDouble(each -> Arrays.stream(numbers(each)))
            .toArray()
        : new double[] {value.getAsDouble()};
  }

  /** What the file of expected values holds for a file, under these keys. */
  static JsonElement expected(String file, String... keys) throws IOException {
    JsonElement value =
        JsonParser.parseString(Files.readString(FILES.resolve("misread/expected.json")))
            .getAsJsonObject()
            .get(file);
    for (String key : keys) {
      value = value.getAsJsonObject().get(key);
    }
    return value;
  }
}
