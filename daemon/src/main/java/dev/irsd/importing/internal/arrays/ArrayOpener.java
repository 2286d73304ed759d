package dev.irsd.importing.internal.arrays;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;

/** Opens files of arrays. It is a service, since the readers are private to their package. */
public interface ArrayOpener {
  /** What is done with an open file. */
  @FunctionalInterface
  interface Use<T> {
    T of(StoredArrays arrays) throws IOException;
  }

  static ArrayOpener find() {
    return ServiceLoader.load(ArrayOpener.class, ArrayOpener.class.getClassLoader())
        .findFirst()
        .orElseThrow();
  }

  /** Opens the file for one use, and turns every fault into a refusal that names the file. */
  <T> T read(Path file, Use<T> use);
}
