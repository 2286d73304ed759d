package dev.irsd.sim.internal.process;

import dev.irsd.cli.Irsd;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The command that runs irsd as its launcher would, from this JVM's classes. */
public final class IrsdCommandLine {
  /** The launcher gives this flag only where the system has them. */
  private static final String HUGE_PAGES = "-XX:+UseTransparentHugePages";

  private IrsdCommandLine() {}

  public static List<String> of(List<String> jvmFlags, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    try (InputStream flags = Irsd.class.getResourceAsStream("/dev/irsd/jvm.options")) {
      new String(Objects.requireNonNull(flags).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith("-"))
          .forEach(command::add);
    }
    if (ManagementFactory.getRuntimeMXBean().getInputArguments().contains(HUGE_PAGES)) {
      command.add(HUGE_PAGES);
    }
    for (String key :
        List.of("java.library.path", "jSerialComm.library.path", "jna.boot.library.path")) {
      if (System.getProperty(key) != null) {
        command.add("-D" + key + "=" + System.getProperty(key));
      }
    }
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Irsd.class.getName()));
    command.addAll(arguments);
    return command;
  }
}
