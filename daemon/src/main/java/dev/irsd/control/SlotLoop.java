package dev.irsd.control;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.control.internal.FaultLog;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Receiver;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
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
  private static final FaultLog FAULTS = new FaultLog(SlotLoop.class);
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);
  private static final long STUCK_AFTER_NS = 5_000_000_000L;
  private static final long LONGEST_SPIN_NS = 3_000_000;
  private static final long IDLE = Long.MIN_VALUE;

  private final SlotInputs inputs;
  private final Consumer<SlotResult> observers;
  private final Journal journal;
  private final Mailbox<WaitingFrame> mailbox = new Mailbox<>();
  private final Map<Outcome, LongAdder> counts = new EnumMap<>(Outcome.class);
  private final Thread thread = new Thread(this::work, "irsd-slot");
  private long slotNumber;
  private volatile Controller controller;
  private volatile boolean spins;
  private volatile Hold hold = Hold.NONE;
  private volatile long busySinceNs = IDLE;

  private record WaitingFrame(SlotLoop loop, SlotRequest request, Consumer<SlotResult> reply)
      implements Runnable {
    @Override
    public void run() {
      loop.serve(this);
    }
  }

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

  /** A loop with no thread, for a simulation: its caller works through {@link #serveWaiting}. */
  public static SlotLoop stepped(
      Controller controller, SlotInputs inputs, Consumer<SlotResult> observers, Journal journal) {
    return new SlotLoop(controller, inputs, observers, journal);
  }

  /** Serves one frame or task of a {@link #stepped} loop. Returns false if none was waiting. */
  public boolean serveWaiting() {
    if (thread.isAlive()) {
      throw new IllegalStateException("this loop has a thread of its own");
    }
    return run(mailbox.poll());
  }

  @SuppressWarnings("ReferenceEquality")
  public void submit(SlotRequest request, Consumer<SlotResult> reply) {
    WaitingFrame frame = new WaitingFrame(this, request, reply);
    WaitingFrame unserved = mailbox.put(frame);
    if (unserved == frame) {
      answerUnserved(frame, Outcome.UNRESOLVED, "the daemon is stopping");
    } else if (unserved != null) {
      String newer = Long.toUnsignedString(request.frameId());
      answerUnserved(unserved, Outcome.SUPERSEDED, "skipped for the newer frame " + newer);
    }
  }

  /** Answers a malformed frame, and leaves a waiting one in its place. */
  public void reject(
      long frameId, long arrivalNs, InvalidInputException fault, Consumer<SlotResult> reply) {
    answer(unserved(frameId, arrivalNs, List.of(), Verdict.rejected(fault)), reply, null, null);
  }

  /** Runs a task on the slot thread, between two slots. It fails if too many are waiting. */
  public <T> CompletableFuture<T> between(Callable<T> task) {
    CompletableFuture<T> done = new CompletableFuture<>();
    boolean taken =
        mailbox.add(
            () -> {
              try {
                done.complete(task.call());
              } catch (Exception fault) {
                done.completeExceptionally(fault);
              }
            });
    return taken
        ? done
        : CompletableFuture.failedFuture(
            new RejectedExecutionException("the slot thread is busy or stopping"));
  }

  /** Takes effect with the next slot. */
  public void replace(Controller changed) {
    controller = changed;
  }

  /** Takes effect with the next slot. */
  public void hold(Hold changed) {
    hold = changed;
  }

  /** From now on the thread stays awake for 3 ms after its work, to be ready for the next frame. */
  public void spinBetweenSlots() {
    spins = true;
  }

  public Hold hold() {
    return hold;
  }

  public boolean isStuck() {
    long sinceNs = busySinceNs;
    return sinceNs != IDLE
        && inputs.nowNs() - sinceNs > STUCK_AFTER_NS + 2 * controller.schedule().deadlineNs();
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

  private void work() {
    try {
      boolean open = true;
      while (open) {
        if (spins) {
          spinForWork();
        }
        open = run(mailbox.take());
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("nothing may interrupt the slot thread", e);
    }
  }

  /** It yields, since the network's and the boards' threads may share its core. */
  @SuppressWarnings("ThreadPriorityCheck")
  private void spinForWork() {
    long startNs = System.nanoTime();
    while (!mailbox.hasWork() && System.nanoTime() - startNs < LONGEST_SPIN_NS) {
      Thread.yield();
    }
  }

  /** A method of its own, so that an idle loop holds on to no frame. */
  private boolean run(@Nullable Runnable work) {
    if (work == null) {
      return false;
    }
    busySinceNs = inputs.nowNs();
    work.run();
    busySinceNs = IDLE;
    return true;
  }

  private void serve(WaitingFrame frame) {
    SlotRequest request = frame.request();
    try {
      request = hold.pin(request);
    } catch (InvalidInputException fault) {
      reject(request.frameId(), request.arrivalNs(), fault, frame.reply());
      return;
    }
    SlotResult result;
    long number = slotNumber++;
    TracingInputs traced = new TracingInputs(inputs, request.arrivalNs());
    try {
      result = controller.step(number, request, traced);
    } catch (RuntimeException fault) {
      FAULTS.log("a slot failed", fault);
      answerUnserved(
          frame, Outcome.SURFACE_UNCONFIRMED, "irsd itself failed, and has logged where: " + fault);
      return;
    }
    answer(result, frame.reply(), request, traced.trace(number));
  }

  private void answerUnserved(WaitingFrame frame, Outcome outcome, String reason) {
    SlotRequest request = frame.request();
    Verdict verdict = Verdict.unsolved(outcome, reason);
    answer(
        unserved(request.frameId(), request.arrivalNs(), request.problem().receivers(), verdict),
        frame.reply(),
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
