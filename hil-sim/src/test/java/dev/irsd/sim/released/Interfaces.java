package dev.irsd.sim.released;

import com.google.common.reflect.ClassPath;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.irsd.cli.Irsd;
import dev.irsd.cli.Programs;
import dev.irsd.sim.cli.IrsSim;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The interfaces of the irsd on the class path. {@code .ci/list-released} runs this on a release.
 */
final class Interfaces {
  private static final String GENERATED = "dev.irsd.v1.";

  private Interfaces() {}

  public static void main(String[] args) throws Exception {
    Files.writeString(
        Path.of(args[0], "java.txt"), classes(name -> !name.startsWith(GENERATED)).text());
    Files.writeString(Path.of(args[0], "proto.txt"), protoFiles().text());
    Files.writeString(Path.of(args[0], "commands.txt"), commands().text());
  }

  static Listing classes(Predicate<String> wanted) throws IOException {
    return JavaListing.of(load(wanted));
  }

  static Listing protoFiles() throws IOException, ReflectiveOperationException {
    List<FileDescriptor> files = new ArrayList<>();
    for (Class<?> type : load(name -> name.startsWith(GENERATED) && !name.contains("$"))) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("getDescriptor")
            && method.getReturnType() == FileDescriptor.class) {
          files.add((FileDescriptor) method.invoke(null));
        }
      }
    }
    return ProtoListing.of(files);
  }

  static Listing commands() {
    return CommandListing.of(Programs.commandLine(new Irsd()), Programs.commandLine(new IrsSim()));
  }

  private static List<Class<?>> load(Predicate<String> wanted) throws IOException {
    return ClassPath.from(Interfaces.class.getClassLoader()).getAllClasses().stream()
        .filter(found -> found.getName().startsWith("dev.irsd.") && wanted.test(found.getName()))
        .<Class<?>>map(ClassPath.ClassInfo::load)
        .toList();
  }
}
