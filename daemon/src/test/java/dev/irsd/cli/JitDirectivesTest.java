package dev.irsd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ListValue;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The JVM accepts a pattern that matches nothing, so a moved class would only get slower. */
class JitDirectivesTest {
  private record Rule(String text, Pattern classNames, boolean optimises) {
    boolean matches(String className) {
      return classNames.matcher(className).matches();
    }
  }

  private static final List<Rule> RULES = new ArrayList<>();
  private static final List<String> CLASS_NAMES = new ArrayList<>();

  @BeforeAll
  static void readRules() throws IOException {
    ListValue.Builder directives = ListValue.newBuilder();
    try (InputStream in = Jit.class.getResourceAsStream("/dev/irsd/jit-directives.json")) {
      JsonFormat.parser().merge(new String(in.readAllBytes(), StandardCharsets.UTF_8), directives);
    }
    for (Value entry : directives.getValuesList()) {
      Struct directive = entry.getStructValue();
      Value match = directive.getFieldsOrThrow("match");
      Struct optimiser = directive.getFieldsOrThrow("c2").getStructValue();
      boolean optimises = !optimiser.getFieldsOrThrow("Exclude").getBoolValue();
      for (Value pattern :
          match.hasListValue() ? match.getListValue().getValuesList() : List.of(match)) {
        RULES.add(rule(pattern.getStringValue(), optimises));
      }
    }
  }

  /** From the sources, because the simulator is built after this module. */
  @BeforeAll
  static void listClasses() throws IOException {
    for (String module : List.of("firmware-bridge", "daemon", "hil-sim")) {
      addClasses(Path.of("..", module, "src/main/java"), ".java");
    }
    addClasses(Path.of(URI.create("jrt:/java.base")), ".class");
  }

  @Test
  void everyPatternMatchesAClass() {
    assertThat(RULES).isNotEmpty();
    assertThat(RULES.stream().filter(rule -> CLASS_NAMES.stream().noneMatch(rule::matches)))
        .extracting(Rule::text)
        .as("patterns that match no class")
        .isEmpty();
  }

  @Test
  void everySolverClassIsOptimised() {
    assertThat(CLASS_NAMES.stream().filter(name -> name.startsWith("dev/irsd/solver/")))
        .isNotEmpty()
        .allMatch(JitDirectivesTest::isOptimised);
  }

  @Test
  void otherCodeIsLeftToTheQuickCompiler() {
    assertThat(isOptimised("dev/irsd/cli/Jit")).isFalse();
  }

  /** The first rule that matches decides. */
  private static boolean isOptimised(String className) {
    return RULES.stream()
        .filter(rule -> rule.matches(className))
        .findFirst()
        .map(Rule::optimises)
        .orElse(true);
  }

  /** The JVM takes a star only at either end of a class name, where it spans packages too. */
  private static Rule rule(String text, boolean optimises) {
    assertThat(text).as("a pattern for whole classes").matches("\\*?[\\w/]*\\*?\\.\\*");
    String classNames = text.substring(0, text.indexOf('.')).replace("*", ".*");
    return new Rule(text, Pattern.compile(classNames), optimises);
  }

  private static void addClasses(Path root, String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      files
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.endsWith(suffix) && !name.contains("-info."))
          .forEach(name -> CLASS_NAMES.add(name.substring(0, name.length() - suffix.length())));
    }
  }
}
