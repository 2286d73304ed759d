package dev.irsd.instrument.internal;

import dev.irsd.files.Spelling;
import dev.irsd.instrument.internal.InstrumentFile.Poll;
import dev.irsd.instrument.internal.Unit.Linear;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes readings as one file says. A connection that is in doubt is never used again. */
final class Instrument implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(5);

  private final InstrumentFile file;
  private final Pause pause;
  private final List<LevelScale> scales;
  private @Nullable ScpiSession session;
  private String identity = "";

  Instrument(InstrumentFile file, Pause pause) {
    this.file = file;
    this.pause = pause;
    this.scales =
        file.queries().stream()
            .map(query -> new LevelScale(file.format().unit(), file.floorDb()))
            .toList();
  }

  InstrumentFile file() {
    return file;
  }

  String identity() {
    return Spelling.printable(identity);
  }

  /** Makes sure of a sound connection. Each new one gets the setup, which a restart has lost. */
  ScpiSession connect() throws IOException {
    if (session != null && session.isInStep()) {
      return session;
    }
    close();
    try {
      ScpiSession opened = new ScpiSession(file.timeout());
      session = opened;
      String found = opened.open(file.address());
      if (!identity.isEmpty() && !identity.equals(found)) {
        throw new IOException(
            "it was " + ScpiMessage.quote(identity) + " but is now " + ScpiMessage.quote(found));
      }
      identity = found;
      setUp(opened);
      return opened;
    } catch (IOException fault) {
      close();
      throw placed(fault);
    }
  }

  List<Reading> read() throws IOException {
    ScpiSession connected = connect();
    Linear[] sums = new Linear[scales.size()];
    Arrays.fill(sums, Linear.ZERO);
    try {
      for (int repeat = 0; repeat < file.average(); repeat++) {
        List<String> replies = measure(connected);
        for (int index = 0; index < sums.length; index++) {
          sums[index] = sums[index].plus(value(file.queries().get(index), replies.get(index)));
        }
      }
    } catch (IOException fault) {
      throw placed(fault);
    }
    return IntStream.range(0, sums.length)
        .mapToObj(index -> scales.get(index).reading(sums[index].over(file.average())))
        .toList();
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }

  private void setUp(ScpiSession opened) throws IOException {
    opened.exchange(ScpiMessage.CLEAR);
    refuse(errors(opened), "before the setup");
    for (ScpiMessage command : file.setup()) {
      opened.exchange(command);
      refuse(errors(opened), "after the setup command " + command.quoted());
    }
    opened.exchange(ScpiMessage.COMPLETE);
    if (file.poll().isPresent()) {
      // A sweep from before a fault may still run, on an instrument whose *OPC? does not wait.
      awaitIdle(opened, file.poll().get());
    }
    refuse(errors(opened), "after the setup");
  }

  private List<String> measure(ScpiSession connected) throws IOException {
    List<String> replies = new ArrayList<>();
    List<String> errors;
    try {
      sweep(connected);
      for (ScpiMessage query : file.queries()) {
        replies.add(connected.exchange(query));
      }
      // Had a stray line been taken for a reply, the true one would now answer this last query.
      if (!file.checksErrors()) {
        connected.exchange(ScpiMessage.COMPLETE);
      }
      errors = errors(connected);
    } catch (IOException fault) {
      close();
      throw fault;
    }
    refuse(errors, "after a reading");
    return replies;
  }

  private void sweep(ScpiSession connected) throws IOException {
    boolean isComplete = true;
    for (ScpiMessage command : file.trigger()) {
      connected.exchange(command);
      isComplete = command.endsWithCompletion();
    }
    if (file.poll().isPresent()) {
      awaitIdle(connected, file.poll().get());
    }
    if (!isComplete) {
      connected.exchange(ScpiMessage.COMPLETE);
    }
  }

  private void awaitIdle(ScpiSession connected, Poll poll) throws IOException {
    long deadlineNs = System.nanoTime() + file.timeout().toNanos();
    while (true) {
      String status = connected.exchange(poll.query());
      if (!status.matches("\\+?\\d{1,10}")) {
        throw new IOException(
            poll.query().quoted() + ": the reply " + ScpiMessage.quote(status) + " is no status");
      }
      if (((Long.parseLong(status) >> poll.busyBit()) & 1) == 0) {
        return;
      }
      if (System.nanoTime() - deadlineNs > 0) {
        throw new IOException(
            poll.query().quoted()
                + ": still busy after "
                + file.timeout().toMillis()
                + " ms (timeout_ms)");
      }
      pause.take(POLL_INTERVAL);
    }
  }

  private Linear value(ScpiMessage query, String reply) throws IOException {
    try {
      return file.format().value(reply);
    } catch (IOException fault) {
      throw new IOException("the reply to " + query.quoted() + " " + fault.getMessage(), fault);
    }
  }

  private List<String> errors(ScpiSession connected) throws IOException {
    return file.checksErrors() ? connected.errors() : List.of();
  }

  private static void refuse(List<String> errors, String when) throws IOException {
    if (!errors.isEmpty()) {
      String more = errors.size() == 1 ? "" : " and " + (errors.size() - 1) + " more";
      throw new IOException(when + ", the instrument reports " + errors.get(0) + more);
    }
  }

  private IOException placed(IOException fault) {
    return new IOException(file.path() + " (" + file.address() + "): " + fault.getMessage(), fault);
  }
}
