package dev.irsd.recording;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.Message;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.codec.internal.FrameMessages;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.Journal;
import dev.irsd.control.LogThrottle;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotTrace;
import dev.irsd.files.CodebookFile;
import dev.irsd.solver.Solvers;
import dev.irsd.v1.RecordedEvent;
import dev.irsd.v1.RecordedSetup;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The daemon's journal. Callers only put references in a bounded queue; a thread of its own encodes
 * and writes. That thread polls, so that the slot thread never pays for waking it.
 */
public final class Recorder implements Journal, AutoCloseable {
  /** The version that a recording starts in. It rises only if a frame needs a later one. */
  public static final int FORMAT_VERSION = 1;

  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  private static final int MOST_ENTRIES = 2048;
  private static final long MOST_QUEUED_BYTES = 24 << 20;
  private static final long POLL_NS = 10_000_000;
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

  private final Queue<Entry> queue = new ArrayBlockingQueue<>(MOST_ENTRIES);
  private final AtomicLong queuedBytes = new AtomicLong();

  /** Dropped entries that no later one has yet taken with it, to be marked before it. */
  private final AtomicLong dropped = new AtomicLong();

  private final AtomicLong lost = new AtomicLong();
  private final Thread thread = new Thread(this::serve, "irsd-recorder");
  private final LongSupplier nanoClock;
  private final long epochOffsetNs;
  private final LogThrottle slowDisk;
  private final RecordingWriter fileWriter;
  private volatile RecordedSetup setup;
  private volatile boolean closed;

  private record Entry(
      RecordedSetup setup,
      long atNs,
      long bytes,
      long droppedBefore,
      Supplier<List<Message>> messages) {}

  private Recorder(Shelf shelf, RecordedSetup setup, LongSupplier nanoClock, Instant now) {
    this.fileWriter = new RecordingWriter(shelf, lost::addAndGet);
    this.setup = setup;
    this.nanoClock = nanoClock;
    this.epochOffsetNs = Instant.EPOCH.until(now, ChronoUnit.NANOS) - nanoClock.getAsLong();
    this.slowDisk = new LogThrottle(nanoClock, LOG::warn);
  }

  /** Times in the file count on from the given instant, so they never run backwards. */
  public static Recorder start(
      Shelf shelf, RecordedSetup setup, LongSupplier nanoClock, Instant now) {
    Recorder recorder = new Recorder(shelf, setup, nanoClock, now);
    recorder.offer(nanoClock.getAsLong(), 0, List::of);
    recorder.thread.setDaemon(true);
    recorder.thread.start();
    return recorder;
  }

  public static RecordedSetup setupOf(DaemonConfig config, String version) {
    return RecordedSetup.newBuilder()
        .setFormatVersion(FORMAT_VERSION)
        .setIrsdVersion(version)
        .setSolverRevision(Solvers.revision())
        .setConfigToml(ConfigFile.render(config))
        .setCodebookJson(CodebookFile.render(config.codebook()))
        .build();
  }

  /** Call on the slot thread, between the last slot of the old config and the first of the new. */
  public void change(RecordedSetup changed) {
    setup = changed;
  }

  @Override
  public boolean isRecording() {
    return !fileWriter.isFailing();
  }

  @Override
  public long lostEntries() {
    return lost.get();
  }

  @Override
  public void slot(@Nullable SlotRequest request, @Nullable SlotTrace trace, SlotResult result) {
    long bytes =
        request == null ? 0 : (long) Double.BYTES * request.problem().channels().reflected().length;
    offer(
        request == null ? nanoClock.getAsLong() : request.arrivalNs(),
        bytes,
        () -> {
          List<Message> messages = new ArrayList<>();
          if (request != null) {
            messages.add(FrameMessages.encode(request));
          }
          if (trace != null) {
            messages.add(TraceCodec.encode(trace));
          }
          messages.add(DecisionMessages.encode(result));
          return messages;
        });
  }

  @Override
  public void event(String source, String text) {
    offer(
        nanoClock.getAsLong(),
        0,
        () -> List.of(RecordedEvent.newBuilder().setSource(source).setText(text).build()));
  }

  /** Writes what is queued, and ends the file. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Uninterruptibles.joinUninterruptibly(thread, LONGEST_STOP);
  }

  private void offer(long atNs, long bytes, Supplier<List<Message>> messages) {
    long droppedBefore = dropped.getAndSet(0);
    long bytesBefore = queuedBytes.getAndAdd(bytes);
    boolean fits = bytesBefore == 0 || bytesBefore + bytes <= MOST_QUEUED_BYTES;
    if (!fits || !queue.offer(new Entry(setup, atNs, bytes, droppedBefore, messages))) {
      queuedBytes.addAndGet(-bytes);
      lost.incrementAndGet();
      dropped.addAndGet(droppedBefore + 1);
    }
  }

  private void serve() {
    for (boolean last = false; !last; LockSupport.parkNanos(POLL_NS)) {
      last = closed;
      for (Entry entry = queue.poll(); entry != null; entry = queue.poll()) {
        skip(entry.droppedBefore());
        fileWriter.add(
            entry.setup(),
            entry.atNs() + epochOffsetNs,
            entry.messages().get(),
            nanoClock.getAsLong());
        queuedBytes.addAndGet(-entry.bytes());
      }
      long nowNs = nanoClock.getAsLong();
      skip(dropped.getAndSet(0));
      if (fileWriter.hasUnmarkedGap()) {
        fileWriter.add(setup, nowNs + epochOffsetNs, List.of(), nowNs);
      }
      fileWriter.flushIfDue(nowNs);
    }
    fileWriter.close(nanoClock.getAsLong());
    if (lost.get() > 0) {
      LOG.warn("the recording lacks {} entries in all", lost.get());
    }
  }

  private void skip(long entries) {
    if (entries > 0) {
      slowDisk.log(
          () ->
              "the disk is too slow, so the recording has a gap of "
                  + entries
                  + " entries, and lacks "
                  + lost.get()
                  + " in all");
      fileWriter.skip(entries);
    }
  }
}
