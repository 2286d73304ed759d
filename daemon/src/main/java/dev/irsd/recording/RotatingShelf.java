package dev.irsd.recording;

import com.google.protobuf.ByteString;
import dev.irsd.files.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A folder of recordings under a quota. For each file that it makes it leaves a marker in a hidden
 * folder, and it deletes only files that have one and still begin as a recording does.
 */
public final class RotatingShelf implements Shelf {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern NAME = Pattern.compile("irsd-(\\d{8,18})-\\w+\\.mcap");

  private final Path folder;
  private final Path markers;
  private final long fileBytes;
  private final long quotaBytes;
  private final InstantSource clock;

  public RotatingShelf(Path folder, long fileBytes, long quotaBytes, InstantSource clock)
      throws IOException {
    this.folder = folder;
    this.markers = folder.resolve(".written-by-irsd");
    this.fileBytes = fileBytes;
    this.quotaBytes = quotaBytes;
    this.clock = clock;
    try {
      Files.createDirectories(markers);
    } catch (IOException fault) {
      throw new IOException("cannot record in " + folder + ": " + TextFiles.describe(fault), fault);
    }
  }

  @Override
  public long fileBytes() {
    return fileBytes;
  }

  /** Files are numbered, because an edge box's clock may jump. */
  @Override
  public OutputStream create() throws IOException {
    Files.createDirectories(markers);
    NavigableMap<Long, Path> own = ownFiles();
    long number = own.isEmpty() ? 1 : own.lastKey() + 1;
    makeRoom(own.values());
    Path file;
    do {
      file =
          folder.resolve(
              String.format(
                  Locale.ROOT, "irsd-%08d-%s.mcap", number++, STAMP.format(clock.instant())));
    } while (Files.exists(file, LinkOption.NOFOLLOW_LINKS));
    Files.write(markers.resolve(file.getFileName()), new byte[0]);
    return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
  }

  private NavigableMap<Long, Path> ownFiles() throws IOException {
    NavigableMap<Long, Path> own = new TreeMap<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(markers)) {
      for (Path marker : listing) {
        Matcher name = NAME.matcher(marker.getFileName().toString());
        Path file = folder.resolve(marker.getFileName());
        if (name.matches() && isRecording(file)) {
          own.put(Long.parseLong(name.group(1)), file);
        } else if (name.matches()) {
          Files.delete(marker);
        }
      }
    }
    return own;
  }

  /** Deletes the oldest, and those that a full disk left with nothing in them. */
  private void makeRoom(Collection<Path> oldestFirst) throws IOException {
    long neededBytes = fileBytes;
    for (Path file : oldestFirst) {
      neededBytes += Files.size(file);
    }
    for (Path file : oldestFirst) {
      long size = Files.size(file);
      if (neededBytes > quotaBytes || size <= Mcap.OPENING.size()) {
        Files.delete(file);
        Files.delete(markers.resolve(file.getFileName()));
        neededBytes -= size;
      }
    }
  }

  private static boolean isRecording(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Mcap.OPENING.startsWith(ByteString.copyFrom(in.readNBytes(Mcap.OPENING.size())));
    }
  }
}
