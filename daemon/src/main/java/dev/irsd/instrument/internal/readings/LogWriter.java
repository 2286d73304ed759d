package dev.irsd.instrument.internal.readings;

import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;

/**
 * Writes a log with no buffer of its own, so that a killed process loses nothing. A row is opened
 * when its reading comes, and closed once it is known whether the surface held.
 */
public final class LogWriter implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;
  private final LogHeading heading;

  private LogWriter(Path file, FileChannel channel, LogHeading heading) {
    this.file = file;
    this.channel = channel;
    this.heading = heading;
  }

  /** Starts a new file with these rows. It never replaces one. */
  public static LogWriter create(Path file, LogHeading heading, List<LogRow> rows)
      throws IOException {
    LogWriter log = open(file, heading, StandardOpenOption.CREATE_NEW);
    log.write(heading.headerLine());
    for (LogRow row : rows) {
      log.add(row);
    }
    return log;
  }

  /**
   * Goes on with the file that these rows were read from, and mends its last line. Empty if another
   * program has saved the file in a form of its own, to which nothing can be added.
   */
  public static Optional<LogWriter> append(Path file, LogHeading heading, List<LogRow> rows)
      throws IOException {
    String text = new String(ReadingLog.bytesOf(file), StandardCharsets.UTF_8);
    if (!text.startsWith(heading.headerLine()) || !Files.isRegularFile(file)) {
      return Optional.empty();
    }
    int end = heading.headerLine().length();
    int kept = 0;
    for (; kept < rows.size(); kept++) {
      String line = rows.get(kept).opening(heading) + LogRow.ending(rows.get(kept).held());
      if (!text.startsWith(line, end)) {
        break;
      }
      end += line.length();
    }
    if (text.indexOf('\n', end) >= 0 || kept < rows.size() - 1) {
      return Optional.empty();
    }
    LogWriter log = open(file, heading, StandardOpenOption.WRITE);
    long length = text.substring(0, end).getBytes(StandardCharsets.UTF_8).length;
    log.channel.truncate(length).position(length);
    for (LogRow row : rows.subList(kept, rows.size())) {
      log.add(row);
    }
    return Optional.of(log);
  }

  private static LogWriter open(Path file, LogHeading heading, StandardOpenOption how)
      throws IOException {
    FileChannel channel;
    try {
      channel = FileChannel.open(file, how, StandardOpenOption.WRITE);
    } catch (FileAlreadyExistsException taken) {
      throw new InvalidInputException(
          file.toString(), "exists already; name another file, or go on with it by --resume");
    } catch (IOException fault) {
      throw new InvalidInputException(
          file.toString(), "cannot be written: " + TextFiles.describe(fault));
    }
    if (isTaken(channel)) {
      channel.close();
      throw new InvalidInputException(file.toString(), "is being written by another run");
    }
    return new LogWriter(file, channel, heading);
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException inThisProcess) {
      return true;
    } catch (IOException noLocksOnThisFileSystem) {
      return false;
    }
  }

  public Path file() {
    return file;
  }

  public void openRow(LogRow row) throws IOException {
    write(row.opening(heading));
  }

  public void closeRow(boolean held) throws IOException {
    write(LogRow.ending(held));
  }

  private void add(LogRow row) throws IOException {
    write(row.opening(heading) + LogRow.ending(row.held()));
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(text);
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException fault) {
      throw new IOException(file + ": cannot be written: " + TextFiles.describe(fault), fault);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
