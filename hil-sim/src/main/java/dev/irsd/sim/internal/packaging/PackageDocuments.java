package dev.irsd.sim.internal.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Writes the changelog, and the notices of every library on this program's own class path. */
public final class PackageDocuments {
  private PackageDocuments() {}

  /** Takes the checkout's deploy folder, Maven's local repository and the folder to write to. */
  public static void main(String[] args) throws IOException {
    Path deploy = Path.of(args[0]);
    Path repository = Path.of(args[1]).toRealPath();
    Path output = Files.createDirectories(Path.of(args[2]));
    BestGzip.write(output.resolve("changelog.gz"), Files.readString(deploy.resolve("changelog")));

    Notices notices = new Notices(deploy.resolve("notices"));
    for (Path jar : othersJars()) {
      notices.add(new Library(repository, jar.toRealPath()));
    }
    Files.writeString(output.resolve("third-party-notices.txt"), notices.text());
  }

  private static List<Path> othersJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(Files::isRegularFile)
        .filter(path -> !String.valueOf(path.getFileName()).startsWith("irsd-"))
        .sorted(Comparator.comparing(path -> String.valueOf(path.getFileName())))
        .toList();
  }
}
