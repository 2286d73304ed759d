package dev.irsd.cli.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Leaves the optimising compiler only the time that nothing else wants. It goes on working for
 * seconds after any warm-up, and Linux lets it finish a time slice while a slot's thread waits.
 */
public final class IdleCompiler {
  private static final Path OWN_THREADS = Path.of("/proc/self/task");
  private static final String THREAD_NAME = "C2 CompilerThre";
  private static final long PATIENCE_S = 5;

  private IdleCompiler() {}

  /** For the rest of this JVM's life. Java cannot ask for this itself, so {@code chrt} does. */
  public static void fromNowOn() {
    try {
      for (String threadId : compilerThreadIds(OWN_THREADS)) {
        demote(threadId);
      }
    } catch (IOException fault) {
      LoggerFactory.getLogger(IdleCompiler.class)
          .info(
              "early slots may be late, since the compiler keeps its priority: {}",
              fault.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static List<String> compilerThreadIds(Path threads) throws IOException {
    List<String> ids = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(threads)) {
      for (Path thread : all) {
        if (isCompiler(thread)) {
          ids.add(String.valueOf(thread.getFileName()));
        }
      }
    }
    return ids;
  }

  private static boolean isCompiler(Path thread) throws IOException {
    try {
      return Files.readString(thread.resolve("comm"), StandardCharsets.ISO_8859_1)
          .startsWith(THREAD_NAME);
    } catch (NoSuchFileException endedMeanwhile) {
      return false;
    }
  }

  private static void demote(String threadId) throws IOException, InterruptedException {
    Process chrt =
        new ProcessBuilder("chrt", "--idle", "--pid", "0", threadId)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (!chrt.waitFor(PATIENCE_S, TimeUnit.SECONDS) || chrt.exitValue() != 0) {
      chrt.destroyForcibly();
      throw new IOException("chrt was refused");
    }
  }
}
