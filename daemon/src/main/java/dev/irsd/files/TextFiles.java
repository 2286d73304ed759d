package dev.irsd.files;

import dev.irsd.files.internal.TextStream;
import dev.irsd.model.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one place where users' text files are decoded. */
public final class TextFiles {
  private TextFiles() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes LF. */
  public static String read(Path file, int maxBytes) {
    return decode(file.toString(), readBytes(file, maxBytes));
  }

  /** The same for a stream, which errors call by the given name. It is left open. */
  public static String read(String name, InputStream in, int maxBytes) {
    try {
      return decode(name, readUpTo(name, in, maxBytes));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Reads a file or a pipe, and refuses one past the limit before holding more than that. */
  public static byte[] readBytes(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > maxBytes) {
        throw tooLarge(file.toString(), maxBytes);
      }
      return readUpTo(file.toString(), in, maxBytes);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  public static InputStream open(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InvalidInputException(file.toString(), "is a folder");
      }
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** Opens a file for UTF-8 output, in place of any that is there. */
  public static Writer create(Path file) {
    try {
      return Files.newBufferedWriter(file);
    } catch (IOException e) {
      throw new InvalidInputException(file.toString(), "cannot be written: " + describe(e));
    }
  }

  public static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (FileAlreadyExistsException e) {
      throw new InvalidInputException(folder.toString(), "is a file, not a folder");
    } catch (IOException e) {
      throw new InvalidInputException(folder.toString(), "cannot be made: " + describe(e));
    }
  }

  public static void write(Path file, byte[] bytes) throws IOException {
    try {
      Files.write(file, bytes);
    } catch (IOException e) {
      throw new IOException(file + ": cannot be written: " + describe(e), e);
    }
  }

  /** Refuses an output that would destroy the input. */
  public static void refuseOverwriting(@Nullable Path input, @Nullable Path output) {
    try {
      if (input != null
          && output != null
          && Files.exists(output)
          && Files.isSameFile(input, output)) {
        throw new InvalidInputException(
            output.toString(), "is also the input, which would be lost");
      }
    } catch (IOException e) {
      throw unreadable(String.valueOf(input), e);
    }
  }

  /** The cause of a failed file operation, without the path that Java puts in its place. */
  public static String describe(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    return String.valueOf(fault.getMessage());
  }

  public static String decode(String name, byte[] bytes) {
    StringWriter text = new StringWriter(bytes.length);
    try (Reader in = new TextStream(name, new ByteArrayInputStream(bytes))) {
      in.transferTo(text);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    return text.toString();
  }

  private static byte[] readUpTo(String name, InputStream in, int maxBytes) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes);
    if (bytes.length == maxBytes && in.read() >= 0) {
      throw tooLarge(name, maxBytes);
    }
    return bytes;
  }

  private static InvalidInputException tooLarge(String name, int maxBytes) {
    return new InvalidInputException(name, "is larger than the limit of " + maxBytes + " bytes");
  }

  private static InvalidInputException unreadable(String name, IOException fault) {
    return new InvalidInputException(name, "cannot be read: " + describe(fault));
  }
}
