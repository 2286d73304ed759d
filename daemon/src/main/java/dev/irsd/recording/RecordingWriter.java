package dev.irsd.recording;

import com.google.common.io.Closeables;
import com.google.protobuf.Message;
import dev.irsd.files.TextFiles;
import dev.irsd.v1.RecordedGap;
import dev.irsd.v1.RecordedSetup;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Spreads entries over a shelf's files, each of which begins with the setup. When the disk fails it
 * counts what is lost, tries again each second, and marks the gap. It has no thread or clock.
 */
final class RecordingWriter {
  private static final Logger LOG = LoggerFactory.getLogger(RecordingWriter.class);
  private static final int CHUNK_BYTES = 1 << 20;
  private static final long CHUNK_NS = 250_000_000;
  private static final long RETRY_NS = 1_000_000_000;

  /** Bounds the index that waits in memory for the file's end. */
  private static final int MOST_CHUNKS = 20_000;

  private final Shelf shelf;
  private final LongConsumer onLoss;
  private @Nullable OutputStream out;
  private @Nullable McapWriter writer;
  private @Nullable RecordedSetup writtenSetup;
  private @Nullable RecordedSetup lastSetup;
  private int version;
  private long lastTimeNs;
  private long openEntries;
  private long openGap;
  private long openSinceNs;
  private long gapEntries;
  private String gapCause = "";
  private volatile boolean failing;
  private long failedAtNs;

  RecordingWriter(Shelf shelf, LongConsumer onLoss) {
    this.shelf = shelf;
    this.onLoss = onLoss;
  }

  /** An entry's messages stay together in one chunk. The last time is for intervals alone. */
  void add(RecordedSetup setup, long timeNs, List<Message> messages, long nowNs) {
    lastSetup = setup;
    lastTimeNs = timeNs;
    if (writer == null && failing && nowNs - failedAtNs < RETRY_NS) {
      lose(messages.isEmpty() ? 0 : 1, gapCause);
      return;
    }
    openSinceNs = openEntries + openGap == 0 ? nowNs : openSinceNs;
    try {
      int bytes = messages.stream().mapToInt(Message::getSerializedSize).sum();
      if (writer != null
          && (writer.bytes() + bytes > shelf.fileBytes()
              || (writer.chunks() >= MOST_CHUNKS && shelf.fileBytes() < Long.MAX_VALUE))) {
        finishFile();
      }
      write(writer != null ? writer : beginFile(), setup, timeNs, messages);
    } catch (IOException fault) {
      fail(fault, nowNs);
      lose(messages.isEmpty() ? 0 : 1, gapCause);
    }
    flushIfDue(nowNs);
  }

  /** Notes entries that never came, for the next entry to mark. The caller has counted them. */
  void skip(long entries) {
    if (entries > 0) {
      gapEntries += entries;
      gapCause = failing ? gapCause : "the disk was too slow";
    }
  }

  /** Any thread may ask. */
  boolean isFailing() {
    return failing;
  }

  boolean hasUnmarkedGap() {
    return gapEntries > 0;
  }

  void flushIfDue(long nowNs) {
    try {
      if (writer != null
          && (writer.openBytes() >= CHUNK_BYTES || nowNs - openSinceNs >= CHUNK_NS)) {
        writer.endChunk();
        saved();
      }
    } catch (IOException fault) {
      fail(fault, nowNs);
    }
  }

  /** Tries a failed disk once more, so that the files own up to the last gap too. */
  void close(long nowNs) {
    try {
      if (hasUnmarkedGap() && lastSetup != null) {
        write(writer != null ? writer : beginFile(), lastSetup, lastTimeNs, List.of());
      }
      finishFile();
    } catch (IOException fault) {
      fail(fault, nowNs);
    }
  }

  private void write(McapWriter file, RecordedSetup setup, long timeNs, List<Message> messages) {
    version = Math.max(version, RecordingVersions.neededBy(messages));
    RecordedSetup due =
        setup.getFormatVersion() < version
            ? setup.toBuilder().setFormatVersion(version).build()
            : setup;
    if (!due.equals(writtenSetup)) {
      file.add(timeNs, due);
      writtenSetup = due;
    }
    if (gapEntries > 0) {
      file.add(timeNs, RecordedGap.newBuilder().setEntries(gapEntries).setCause(gapCause).build());
      openGap += gapEntries;
      gapEntries = 0;
    }
    messages.forEach(message -> file.add(timeNs, message));
    openEntries += messages.isEmpty() ? 0 : 1;
  }

  private McapWriter beginFile() throws IOException {
    writtenSetup = null;
    version = 0;
    out = new BufferedOutputStream(shelf.create());
    writer = new McapWriter(out);
    return writer;
  }

  private void finishFile() throws IOException {
    if (writer != null && out != null) {
      writer.endChunk();
      saved();
      writer.finish();
      out.close();
      writer = null;
      out = null;
    }
  }

  private void saved() {
    if (failing && openGap > 0) {
      LOG.warn("recording again, after a gap of {} entries", openGap);
    }
    failing = false;
    openEntries = 0;
    openGap = 0;
  }

  private void fail(IOException fault, long nowNs) {
    String cause = TextFiles.describe(fault);
    if (!failing) {
      LOG.warn("cannot record, and will keep trying: {}", cause);
    }
    failing = true;
    failedAtNs = nowNs;
    gapEntries += openGap;
    lose(openEntries, cause);
    openEntries = 0;
    openGap = 0;
    try {
      Closeables.close(out, false);
    } catch (IOException again) {
      LOG.debug("closing the failed file failed too", again);
    }
    writer = null;
    out = null;
  }

  private void lose(long entries, String cause) {
    gapEntries += entries;
    gapCause = cause;
    onLoss.accept(entries);
  }
}
