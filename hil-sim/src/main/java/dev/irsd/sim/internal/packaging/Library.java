package dev.irsd.sim.internal.packaging;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** A jar in Maven's local repository, where it lies at GROUP/ARTIFACT/VERSION beside its pom. */
record Library(Path repository, Path jar) {
  private static final Pattern NOTICE_FILE =
      Pattern.compile("(?i)(.*[/-])?(licen[cs]e|notice|copying|copyright)s?(\\.txt|\\.md)?");

  String fileName() {
    return String.valueOf(jar.getFileName());
  }

  String group() {
    List<String> folders = folders();
    return String.join(".", folders.subList(0, folders.size() - 2));
  }

  /** The names in its pom, or else in the nearest parent pom that has any. */
  List<String> declaredLicences() throws IOException {
    List<String> folders = folders();
    return licencesOf(group(), folders.get(folders.size() - 2), folders.get(folders.size() - 1));
  }

  /** The licence and notice files inside the jar, by their path there. */
  SortedMap<String, String> noticeFiles() throws IOException {
    SortedMap<String, String> texts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (NOTICE_FILE.matcher(entry.getName()).matches()) {
          try (InputStream in = zip.getInputStream(entry)) {
            texts.put(entry.getName(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
          }
        }
      }
    }
    return texts;
  }

  private List<String> folders() {
    List<String> names = new ArrayList<>();
    repository.relativize(jar).forEach(name -> names.add(name.toString()));
    return names.subList(0, names.size() - 1);
  }

  private List<String> licencesOf(String group, String artifact, String version)
      throws IOException {
    Path folder = repository.resolve(Path.of(group.replace('.', '/'), artifact, version));
    Element pom = parse(folder.resolve(artifact + "-" + version + ".pom"));
    List<String> names =
        children(pom, "licenses").stream()
            .flatMap(licences -> children(licences, "license").stream())
            .map(licence -> text(licence, "name"))
            .toList();
    List<Element> parents = children(pom, "parent");
    if (!names.isEmpty() || parents.isEmpty()) {
      return names;
    }
    Element parent = parents.get(0);
    return licencesOf(text(parent, "groupId"), text(parent, "artifactId"), text(parent, "version"));
  }

  private static Element parse(Path pom) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      return factory.newDocumentBuilder().parse(pom.toFile()).getDocumentElement();
    } catch (ParserConfigurationException | SAXException fault) {
      throw new IOException(pom + " cannot be read", fault);
    }
  }

  private static List<Element> children(Element parent, String tag) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && child.getTagName().equals(tag)) {
        found.add(child);
      }
    }
    return found;
  }

  private static String text(Element parent, String tag) {
    return children(parent, tag).stream()
        .map(child -> child.getTextContent().strip())
        .findFirst()
        .orElse("");
  }
}
