package dev.irsd.cli.internal.daemon;

import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.StatusText;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.BoardWatch;
import dev.irsd.control.Controller;
import dev.irsd.control.SlotLoop;
import dev.irsd.grpc.ApiServer;
import dev.irsd.net.Gate;
import dev.irsd.recording.Recorder;
import dev.irsd.systemd.Notifier;
import dev.irsd.v1.RecordedSetup;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The serving parts of a daemon, from ready to stop. For the main thread. */
final class ServingLoop {
  private static final Logger LOG = LoggerFactory.getLogger(ServingLoop.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final long STATUS_NS = 2_000_000_000L;

  private final SlotLoop loop;
  private final ApiServer server;
  private final @Nullable Recorder recorder;
  private final Notifier systemd;
  private final Reloader reloader;

  ServingLoop(
      SlotLoop loop,
      ApiServer server,
      @Nullable Recorder recorder,
      Notifier systemd,
      Reloader reloader) {
    this.loop = loop;
    this.server = server;
    this.recorder = recorder;
    this.systemd = systemd;
    this.reloader = reloader;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void runUntil(StopLatch stop, BoardWatch boards, Gate gate) throws InterruptedException {
    systemd.ready(statusLine());
    long statusAtNs = System.nanoTime();
    long beatAtNs = statusAtNs;
    do {
      boards.poll(reloader.config().slot().schedule());
      reloader.reloadIfRequested(gate, this::apply);
      long nowNs = System.nanoTime();
      if (!systemd.heartbeat().isZero() && nowNs - beatAtNs >= 0) {
        beatAtNs = nowNs + systemd.heartbeat().toNanos();
        // From the slot thread, so that an idle loop still beats and a stuck one does not.
        loop.between(Executors.callable(systemd::beat));
      }
      if (nowNs - statusAtNs >= 0) {
        statusAtNs = nowNs + STATUS_NS;
        systemd.status(statusLine());
      }
    } while (!stop.await(POLL));
    systemd.stopping();
    LOG.info("stopping");
  }

  private void apply(DaemonConfig config) {
    Controller controller = new Controller(config.solver().create(), config.slot().schedule());
    RecordedSetup setup = recorder == null ? null : Recorder.setupOf(config, Programs.version());
    CompletableFuture<Object> done =
        loop.between(
            Executors.callable(
                () -> {
                  loop.replace(controller);
                  server.change(Daemon.settingsOf(config));
                  if (recorder != null && setup != null) {
                    recorder.change(setup);
                    recorder.event("operator", "reloads the config");
                  }
                }));
    CompletableFuture<Object> queued = done.exceptionally(ServingLoop::logUnlessRejected);
    if (queued.isCompletedExceptionally()) {
      throw new RejectedExecutionException("the slot thread is busy");
    }
  }

  /** Nobody waits for the slot thread's errands, so their faults would go unseen. */
  private static Object logUnlessRejected(Throwable fault) {
    if (fault instanceof RejectedExecutionException rejected) {
      throw rejected;
    }
    LOG.error("the new config took effect only in part", fault);
    return fault;
  }

  private String statusLine() {
    return StatusText.summary(server.status())
        + (reloader.lastWasRefused() ? "; the last reload was refused" : "");
  }
}
