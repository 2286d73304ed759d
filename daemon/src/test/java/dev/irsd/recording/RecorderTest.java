package dev.irsd.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import dev.irsd.control.Fixtures;
import dev.irsd.control.MemorySurface;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotTiming;
import dev.irsd.control.Verdict;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.v1.RecordedEvent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RecorderTest {
  private static final long SECOND_NS = 1_000_000_000;
  private static final List<Message> ENTRY =
      List.of(RecordedEvent.newBuilder().setText("x".repeat(3000)).build());

  @TempDir Path folder;
  private final List<ByteArrayOutputStream> files = new ArrayList<>();
  private final Semaphore disk = new Semaphore(1);
  private boolean full;

  private final Shelf memory =
      new Shelf() {
        @Override
        public OutputStream create() {
          files.add(new ByteArrayOutputStream());
          return new FilterOutputStream(files.get(files.size() - 1)) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
              disk.acquireUninterruptibly();
              disk.release();
              out.write(bytes, from, full ? length / 2 : length);
              if (full) {
                full = false;
                out = OutputStream.nullOutputStream();
                throw new IOException("No space left on device");
              }
            }
          };
        }

        @Override
        public long fileBytes() {
          return Long.MAX_VALUE;
        }
      };

  @Test
  void aStuckDiskHoldsUpNoSlotAndEveryLostOneIsCounted() throws Exception {
    disk.acquire();
    Recorder recorder = Recordings.start(memory);
    Recordings.play(recorder, 4000);
    disk.release();
    recorder.close();
    Verifier verifier = new Verifier();
    Recording recording = readBack(verifier);
    assertThat(recording.lostEntries())
        .isPositive()
        .isEqualTo(recorder.lostEntries())
        .isEqualTo(4000 - verifier.verified());
    assertThat(recording.notes().get(0)).endsWith("the disk was too slow");
  }

  @Test
  void lossesAreCountedWhileTheDiskIsStillStuck() throws Exception {
    disk.acquire();
    Recorder recorder = Recordings.start(memory);
    Channels large = new Channels(1, 2, 4096, 128, new double[256], new double[1 << 21]);
    SlotRequest request =
        new SlotRequest(1, 0, Fixtures.problem(1).withChannels(large), ModeAxis.all(4096));
    SlotResult result =
        new SlotResult(
            1,
            List.of(),
            Verdict.rejected(new InvalidInputException("frame", "is bad")),
            new MemorySurface(2).state(),
            new SlotTiming(0, 0, 0, 0));
    while (!disk.hasQueuedThreads()) {
      Thread.onSpinWait();
    }
    // The queue has room for one such frame, and for every event.
    for (int i = 0; i < 10; i++) {
      recorder.slot(request, null, result);
      recorder.event("test", "fits");
    }
    long whileStuck = recorder.lostEntries();
    disk.release();
    recorder.close();
    assertThat(whileStuck).isEqualTo(9).isEqualTo(recorder.lostEntries());
  }

  @Test
  void aGapJustBeforeTheEndIsMarked() throws IOException {
    RecordingWriter fileWriter = new RecordingWriter(memory, lost -> {});
    fileWriter.add(Recordings.SETUP, 0, ENTRY, 0);
    full = true;
    fileWriter.flushIfDue(SECOND_NS);
    fileWriter.add(Recordings.SETUP, 1, ENTRY, SECOND_NS + 1);
    fileWriter.close(SECOND_NS + 2);
    assertThat(readBack(slot -> {}).lostEntries()).isEqualTo(2);
  }

  @Test
  void aFullDiskLeavesAMarkedGapAndANewFile() throws IOException {
    AtomicLong lost = new AtomicLong();
    RecordingWriter fileWriter = new RecordingWriter(memory, lost::addAndGet);
    for (int tenth = 0; tenth < 40; tenth++) {
      full |= tenth == 10;
      fileWriter.add(Recordings.SETUP, tenth, ENTRY, tenth * SECOND_NS / 10);
    }
    fileWriter.close(5 * SECOND_NS);
    Recording recording = readBack(slot -> {});
    assertThat(files).hasSize(2);
    assertThat(recording.lostEntries())
        .isPositive()
        .isEqualTo(lost.get())
        .isEqualTo(40 - recording.events());
    assertThat(recording.notes())
        .anyMatch(note -> note.contains("cut short"))
        .anyMatch(note -> note.endsWith("No space left on device"));
  }

  @Test
  void anEntryIsOnDiskWithinASecond() throws IOException {
    RecordingWriter fileWriter = new RecordingWriter(memory, lost -> {});
    fileWriter.add(Recordings.SETUP, 0, ENTRY, 0);
    fileWriter.flushIfDue(SECOND_NS / 2);
    assertThat(readBack(slot -> {}).events()).isEqualTo(1);
  }

  @Test
  void theQuotaTakesOnlyTheDaemonsOwnOldestFilesAndEachReadsAlone() throws IOException {
    Path copied =
        Files.copy(Recordings.KEPT, folder.resolve("irsd-00000001-20200101T000000Z.mcap"));
    rotate(20);
    Path overwritten = Files.writeString(list().get(1), "my notes");
    rotate(200);
    assertThat(list()).startsWith(copied, overwritten);
    List<Path> own = list().subList(2, list().size());
    assertThat(own.stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(100_000L, 200_000L);
    for (Path file : own) {
      Recording recording = new Recording();
      recording.read(file, slot -> {});
      assertThat(recording.events()).isPositive();
      assertThat(Files.size(file)).isLessThanOrEqualTo(40_000);
      assertThat(recording.notes()).isEmpty();
    }
  }

  private void rotate(int entries) throws IOException {
    RecordingWriter fileWriter =
        new RecordingWriter(
            new RotatingShelf(
                folder,
                40_000,
                200_000,
                InstantSource.fixed(Instant.EPOCH.plusSeconds(2_000_000_000))),
            lost -> {});
    IntStream.range(0, entries).forEach(i -> fileWriter.add(Recordings.SETUP, i, ENTRY, i));
    fileWriter.close(entries);
  }

  private List<Path> list() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private Recording readBack(Recording.Visitor visitor) throws IOException {
    Recording recording = new Recording();
    for (ByteArrayOutputStream file : files) {
      recording.read("f", new ByteArrayInputStream(file.toByteArray()), visitor);
    }
    return recording;
  }
}
