package dev.irsd.sim.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a small library before and after one edit, and compares the two. */
class JavaListingTest {
  private static final String SOURCE =
      """
      package dev.irsd.sample;
      public class Api {
        public static final int LIMIT = 64;
        public double gain;
        public Api(int tiles) {}
        public java.util.List<String> names() { return null; }
        protected void reset() {}
        private void hidden() {}
        public interface Board { void set(); default void close() {} }
        public enum Kind { SERIAL, TCP }
        public record Spec(int baud) {}
      }
      """;

  @TempDir static Path scratch;
  private static Listing released;

  @BeforeAll
  static void release() throws Exception {
    released = Listing.parse(compile(SOURCE).text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          names() | labels() | lost: public List<String> names()
          List<String> | List<Integer> | lost: public List<String> names()
          names() | names() throws Exception | lost: public List<String> names()
          protected void reset | void reset | lost: protected void reset()
          protected void reset | protected final void reset | lost: can override reset()
          public Api( | protected Api( | lost: public new(int)
          Spec(int baud) | Spec(int baud, int bits) | Spec lost: public new(int)
          public double gain; | '' | lost: public double gain
          double gain | final double gain = 1 | lost: can assign gain
          64 | 32 | lost: constant LIMIT = 64
          SERIAL, TCP | TCP, SERIAL | lost: constant TCP = 1
          void set(); | void set(); void ping(); | now requires implementing ping()
          default void close() {} | void close(); | now requires implementing close()
          interface Board | interface Board extends Runnable | now requires implementing run()
          public class | public final class | lost: can be extended
          public class | public abstract class | lost: can be instantiated
          public enum | enum | Kind is gone
          """)
  void namesTheBreak(String old, String edited, String expected) throws Exception {
    assertThat(breaksAfter(old, edited)).anyMatch(found -> found.endsWith(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          private void hidden | public void shown
          protected void reset | public void reset
          void set(); | default void set() {} default void ping() {}
          SERIAL, TCP | SERIAL, TCP, UDP
          Spec(int baud) {} | Spec(int baud, int bits) { public Spec(int baud) { this(baud, 8); } }
          """)
  void passesAdditions(String old, String edited) throws Exception {
    assertThat(breaksAfter(old, edited)).isEmpty();
  }

  private static List<String> breaksAfter(String old, String edited) throws Exception {
    assertThat(SOURCE).contains(old);
    return released.breaksIn(compile(SOURCE.replace(old, edited)));
  }

  private static Listing compile(String source) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "version");
    String file = Files.writeString(folder.resolve("Api.java"), source).toString();
    String out = folder.toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", out, "-d", out, file))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Class<?> api = loader.loadClass("dev.irsd.sample.Api");
      List<Class<?>> types = new ArrayList<>(List.of(api.getDeclaredClasses()));
      types.add(api);
      return JavaListing.of(types);
    }
  }
}
