package dev.irsd.control;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Receiver;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The slot thread and its one-frame mailbox. Each frame handed in is answered exactly once, on the
 * slot thread or on the thread of a caller, so a reply must never block.
 */
public final class SlotLoop implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SlotLoop.class);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

  private final Controller controller;
  private final SlotInputs inputs;
  private final Consumer<SlotResult> observers;
  private final Journal journal;
  private final Mailbox<Letter> mailbox = new Mailbox<>();
  private final Map<Outcome, LongAdder> counts = new EnumMap<>(Outcome.class);
  private final Thread thread = new Thread(this::serve, "irsd-slot");
  private long slotNumber;

  private record Letter(SlotRequest request, Consumer<SlotResult> reply) {}

  private SlotLoop(
      Controller controller, SlotInputs inputs, Consumer<SlotResult> observers, Journal journal) {
    this.controller = controller;
    this.inputs = inputs;
    this.observers = observers;
    this.journal = journal;
    for (Outcome outcome : Outcome.values()) {
      counts.put(outcome, new LongAdder());
    }
  }

  /** The observers are given each result after its reply, and must not block either. */
  public static SlotLoop start(
      Controller controller, SlotInputs inputs, Consumer<SlotResult> observers, Journal journal) {
    SlotLoop loop = new SlotLoop(controller, inputs, observers, journal);
    loop.thread.setDaemon(true);
    loop.thread.start();
    return loop;
  }

  @SuppressWarnings("ReferenceEquality")
  public void submit(SlotRequest request, Consumer<SlotResult> reply) {
    Letter letter = new Letter(request, reply);
    Letter unserved = mailbox.put(letter);
    if (unserved == letter) {
      answerUnserved(letter, Outcome.UNRESOLVED, "the daemon is stopping");
    } else if (unserved != null) {
      String newer = Long.toUnsignedString(request.frameId());
      answerUnserved(unserved, Outcome.SUPERSEDED, "frame " + newer + " arrived before it started");
    }
  }

  /** Answers a malformed frame, and leaves a waiting one in its place. */
  public void reject(
      long frameId, long arrivalNs, InvalidInputException fault, Consumer<SlotResult> reply) {
    answer(unserved(frameId, arrivalNs, List.of(), Verdict.rejected(fault)), reply, null, null);
  }

  public Journal journal() {
    return journal;
  }

  /** How many frames have had each outcome. */
  public Map<Outcome, Long> counts() {
    Map<Outcome, Long> snapshot = new EnumMap<>(Outcome.class);
    counts.forEach((outcome, count) -> snapshot.put(outcome, count.sum()));
    return snapshot;
  }

  /** Finishes the running and the waiting frame. */
  @Override
  public void close() {
    mailbox.close();
    Uninterruptibles.joinUninterruptibly(thread, LONGEST_STOP);
  }

  private void serve() {
    try {
      boolean open = true;
      while (open) {
        open = serveNext();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("nothing may interrupt the slot thread", e);
    }
  }

  /** A method of its own, so that an idle loop holds on to no frame. */
  private boolean serveNext() throws InterruptedException {
    Letter letter = mailbox.take();
    if (letter == null) {
      return false;
    }
    SlotResult result;
    long number = slotNumber++;
    TracingInputs traced = new TracingInputs(inputs, letter.request().arrivalNs());
    try {
      result = controller.step(number, letter.request(), traced);
    } catch (RuntimeException fault) {
      answerUnserved(letter, Outcome.SURFACE_UNCONFIRMED, "the link failed: " + fault);
      return true;
    }
    answer(result, letter.reply(), letter.request(), traced.trace(number));
    return true;
  }

  private void answerUnserved(Letter letter, Outcome outcome, String reason) {
    SlotRequest request = letter.request();
    Verdict verdict = Verdict.unsolved(outcome, reason);
    answer(
        unserved(request.frameId(), request.arrivalNs(), request.problem().receivers(), verdict),
        letter.reply(),
        request,
        null);
  }

  private SlotResult unserved(
      long frameId, long arrivalNs, List<Receiver> receivers, Verdict verdict) {
    SlotTiming timing =
        new SlotTiming(inputs.nowNs() - arrivalNs, 0, 0, controller.schedule().deadlineNs());
    return new SlotResult(frameId, receivers, verdict, inputs.surface(), timing);
  }

  private void answer(
      SlotResult result,
      Consumer<SlotResult> reply,
      @Nullable SlotRequest request,
      @Nullable SlotTrace trace) {
    counts.computeIfAbsent(result.outcome(), outcome -> new LongAdder()).increment();
    try {
      reply.accept(result);
    } catch (RuntimeException fault) {
      LOG.error("could not answer frame {}", Long.toUnsignedString(result.frameId()), fault);
    }
    observers.accept(result);
    journal.slot(request, trace, result);
  }
}
