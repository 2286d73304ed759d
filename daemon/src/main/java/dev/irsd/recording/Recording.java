package dev.irsd.recording;

import com.google.protobuf.Message;
import dev.irsd.codec.internal.FrameMessages;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.FormatVersion;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import dev.irsd.v1.RecordedEvent;
import dev.irsd.v1.RecordedGap;
import dev.irsd.v1.RecordedInputs;
import dev.irsd.v1.RecordedSetup;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads recordings, slot by slot, and sums up what else they hold. */
public final class Recording {
  private final List<String> notes = new ArrayList<>();
  private final Set<String> versions = new TreeSet<>();
  private long events;
  private long lostEntries;

  /** Sees each slot in turn. */
  @FunctionalInterface
  public interface Visitor {
    void slot(RecordedSlot slot) throws IOException;

    /** Comes before the slots that this revision of the solvers decided. */
    default void solverRevision(int revision) {}

    default void event(long timeNs, RecordedEvent event) {}
  }

  /** Throws an {@link IOException} at damage, once all that precedes it has been visited. */
  public void read(Path file, Visitor visitor) throws IOException {
    try (InputStream in = new BufferedInputStream(TextFiles.open(file))) {
      read(file.toString(), in, visitor);
    }
  }

  void read(String name, InputStream in, Visitor visitor) throws IOException {
    McapReader reader = new McapReader(name, in);
    reader
        .read(new Assembler(name, reader, visitor))
        .ifPresent(
            at -> notes.add(name + " is cut short, as by a crash; it was read up to byte " + at));
  }

  /** Cuts and gaps, in words. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The versions of irsd that wrote the files. */
  public Set<String> versions() {
    return Set.copyOf(versions);
  }

  public long events() {
    return events;
  }

  public long lostEntries() {
    return lostEntries;
  }

  private final class Assembler implements McapReader.Listener {
    private final String name;
    private final McapReader reader;
    private final Visitor visitor;
    private @Nullable DaemonConfig config;
    private @Nullable SlotRequest request;
    private @Nullable SlotTrace trace;

    Assembler(String name, McapReader reader, Visitor visitor) {
      this.name = name;
      this.reader = reader;
      this.visitor = visitor;
    }

    @Override
    public void message(long timeNs, Message message) throws IOException {
      if (message instanceof RecordedSetup setup) {
        FormatVersion.check(name, setup.getFormatVersion(), RecordingVersions.NEWEST);
        versions.add(Spelling.excerpt(setup.getIrsdVersion()));
        visitor.solverRevision(Math.max(1, setup.getSolverRevision()));
        config =
            ConfigFile.parse(
                name + " (config)",
                setup.getConfigToml(),
                CodebookFile.parse(name + " (codebook)", setup.getCodebookJson()));
      } else if (config == null) {
        throw reader.damage("it comes before the config");
      } else if (message instanceof Frame frame) {
        request = FrameMessages.decode(frame, config.codebook());
      } else if (message instanceof RecordedInputs inputs) {
        if (request == null || !TraceCodec.isComplete(inputs, config.surface().layout().tiles())) {
          throw reader.damage("a slot's inputs are incomplete");
        }
        trace = TraceCodec.decode(inputs);
      } else if (message instanceof Decision decision) {
        visitor.slot(new RecordedSlot(timeNs, config, request, trace, decision));
        request = null;
        trace = null;
      } else if (message instanceof RecordedEvent event) {
        events++;
        visitor.event(timeNs, event);
      } else if (message instanceof RecordedGap gap) {
        lostEntries += gap.getEntries();
        notes.add(
            name
                + " lacks "
                + gap.getEntries()
                + " entries before "
                + Instant.EPOCH.plusNanos(timeNs)
                + ": "
                + Spelling.excerpt(gap.getCause()));
      }
    }
  }
}
