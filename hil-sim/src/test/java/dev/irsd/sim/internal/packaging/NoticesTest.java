package dev.irsd.sim.internal.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
  private final Notices notices = new Notices(Path.of("../deploy/notices"));
  @TempDir Path repository;

  @Test
  void aLicenceIsInheritedAndChosenAndEachTextStandsOnce() throws IOException {
    library("parent", licences("LGPL-2.1-only", "The Apache Software License, Version 2.0"));
    String parent =
        "<parent><groupId>org.example</groupId><artifactId>parent</artifactId>"
            + "<version>1</version></parent>";
    notices.add(library("first", parent, "META-INF/NOTICE.txt", "org/example/License.class"));
    notices.add(library("second", parent));

    assertThat(notices.text())
        .contains("Apache-2.0  first-1.jar", "text of META-INF/NOTICE.txt")
        .contains("\nfirst-1.jar\nsecond-1.jar\n")
        .containsOnlyOnce("END OF TERMS AND CONDITIONS")
        .doesNotContain("License.class");
  }

  @Test
  void anUnknownOrMissingLicenceIsRefused() {
    assertThatThrownBy(() -> notices.add(library("strict", licences("GPL-3.0"), "LICENSE")))
        .hasMessageContaining("strict-1.jar has no known licence: its pom names [GPL-3.0]");
    assertThatThrownBy(() -> notices.add(library("silent", "")))
        .hasMessageContaining("silent-1.jar has no known licence");
  }

  @Test
  void aLicenceThatNamesItsHolderNeedsTheLibrarysOwnText() throws IOException {
    assertThatThrownBy(() -> notices.add(library("bare", licences("MIT"))))
        .hasMessageContaining("libraries/org.example.txt");
    notices.add(library("whole", licences("MIT"), "LICENSE"));
    assertThat(notices.text()).contains("text of LICENSE").doesNotContain("bare");
  }

  private static String licences(String... names) {
    return "<licenses><license><name>"
        + String.join("</name></license><license><name>", names)
        + "</name></license></licenses>";
  }

  private Library library(String name, String pom, String... entries) throws IOException {
    Path folder = Files.createDirectories(repository.resolve("org/example/" + name + "/1"));
    Files.writeString(folder.resolve(name + "-1.pom"), "<project>" + pom + "</project>");
    Path jar = folder.resolve(name + "-1.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
        zip.write(("text of " + entry).getBytes(StandardCharsets.UTF_8));
      }
    }
    return new Library(repository, jar);
  }
}
