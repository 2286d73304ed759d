package dev.irsd.sim.board;

import dev.irsd.files.TextFiles;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A fixed name for a pseudo-terminal, as udev gives one to a real port. */
public final class PortLink implements AutoCloseable {
  private final Path link;

  /** Replaces only a link that an earlier simulated board left behind. */
  public PortLink(Path link, Path terminal) throws IOException {
    this.link = link;
    if (Files.isSymbolicLink(link) && Files.readSymbolicLink(link).startsWith("/dev/pts")) {
      Files.delete(link);
    }
    try {
      Files.createSymbolicLink(link, terminal);
    } catch (IOException fault) {
      String cause =
          fault instanceof FileAlreadyExistsException
              ? "it exists already"
              : TextFiles.describe(fault);
      throw new IOException("cannot link " + link + " to a simulated board: " + cause, fault);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(link);
  }
}
