package dev.irsd.control.internal.runs;

import dev.irsd.control.SlotLoop;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps the newest run until something else drives the surface. Thread-safe. */
public final class RunTracker {
  private static final Map<SlotLoop, RunTracker> BY_LOOP = new WeakHashMap<>();

  private final LongSupplier nanoClock;
  private @Nullable Run shown;
  private RunView.@Nullable Kind call;
  private String client = "";

  public RunTracker(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
  }

  /** The loop's one tracker. The servers meet here, since their signatures may not name it. */
  public static synchronized RunTracker of(SlotLoop loop, LongSupplier nanoClock) {
    return BY_LOOP.computeIfAbsent(loop, unused -> new RunTracker(nanoClock));
  }

  /** A client is about to get the surface, for such a run or, with null, for frames. */
  public synchronized void admit(String address, RunView.@Nullable Kind kind) {
    client = address;
    call = kind;
  }

  /** What the client that was admitted last came for. Empty for frames. */
  public synchronized Optional<RunView.Kind> call() {
    return Optional.ofNullable(call);
  }

  /** Begins a search or a sounding of the admitted client. */
  public synchronized Run begin(RunView.Kind kind, List<RunView.Receiver> receivers) {
    Run run = new Run(kind, client, receivers, nanoClock);
    shown = run;
    return run;
  }

  /**
   * The bench commands end by reading or setting one state, which must not hide their result. They
   * also send a long sweep in several calls, which count as one run.
   */
  public synchronized Run beginSweep(boolean hasOneState) {
    Run earlier = shown != null && shown.client.equals(client) ? shown : null;
    if (earlier != null && earlier.kind == RunView.Kind.SWEEP && !hasOneState) {
      earlier.resume();
      return earlier;
    }
    if (!hasOneState) {
      return begin(RunView.Kind.SWEEP, List.of());
    }
    shown = earlier;
    return new Run(RunView.Kind.SWEEP, client, List.of(), nanoClock);
  }

  /** Says that a slot or an operator has driven the surface. */
  public synchronized void forgetEnded() {
    if (shown != null && !shown.isRunning()) {
      shown = null;
    }
  }

  public synchronized Optional<RunView> view() {
    return Optional.ofNullable(shown).map(Run::view);
  }
}
