package dev.irsd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Keeps the optimising compiler for the numerics, which the warm-up makes hot. Left alone, it would
 * work on the network code for the first minute of slots, and on a small machine each of its time
 * slices makes a slot late. That code is as fast as it needs to be from the quick compiler.
 */
public final class Jit {
  private Jit() {}

  /** For the rest of this JVM's life. On a JVM that has no such control, it only warns. */
  public static void optimiseOnlyNumerics() {
    try (InputStream directives = Jit.class.getResourceAsStream("/dev/irsd/jit-directives.json")) {
      Path file = Files.createTempFile("irsd-jit", ".json");
      try {
        Files.write(file, Objects.requireNonNull(directives).readAllBytes());
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {file.toString()}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException fault) {
      LoggerFactory.getLogger(Jit.class)
          .warn(
              "early slots may be late, since the JIT could not be directed: {}", fault.toString());
    }
  }
}
