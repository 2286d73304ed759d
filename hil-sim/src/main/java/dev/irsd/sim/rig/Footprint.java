package dev.irsd.sim.rig;

import dev.irsd.files.Spelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a JVM holds. Measuring it forces a full collection, and needs a JDK's jcmd. */
public record Footprint(long liveHeapKb, long threads, long descriptors) {
  /** Without it, a full collection leaves some garbage in place, disguised as live arrays. */
  public static final String JVM_FLAG = "-XX:MarkSweepDeadRatio=0";

  private static final Pattern TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

  public static Footprint of(long pid) throws IOException {
    Process jcmd =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                Long.toString(pid),
                "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String output = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher total = TOTAL.matcher(output);
    if (!total.find()) {
      throw new IOException("jcmd could not measure the heap: " + Spelling.excerpt(output));
    }
    return new Footprint(
        Long.parseLong(total.group(1)) / 1000, count(pid, "task"), count(pid, "fd"));
  }

  private static long count(long pid, String folder) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc", Long.toString(pid), folder))) {
      return entries.count();
    }
  }
}
