package dev.irsd.bridge;

import dev.irsd.bridge.LinkHealth.Counter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An OpenSourceRIS. The port's thread does all the talking; the switching thread leaves it a job.
 */
final class OpenSourceRisBoard implements Board {
  /** Rare, because a check that is under way holds up a slot by its 7 ms. */
  private static final long IDLE_CHECK_NS = 2_000_000_000;

  private static final long POLL_NS = 100_000_000;

  private final BoardSpec spec;
  private final OpenSourceRisMap map;
  private final LongSupplier nanoClock;
  private final LinkHealth health;
  private final TileMemory memory;
  private final PortKeeper keeper;
  private @Nullable Job job;
  private boolean up;

  private static final class Job {
    final int[] modes;
    final boolean onlyChecks;
    final Thread waiter = Thread.currentThread();
    Progress progress = Progress.WAITING;

    Job(int[] modes, boolean onlyChecks) {
      this.modes = modes.clone();
      this.onlyChecks = onlyChecks;
    }
  }

  private OpenSourceRisBoard(
      BoardSpec spec, ModeTable table, Transport.Opener opener, LongSupplier nanoClock) {
    this.spec = spec;
    this.map = new OpenSourceRisMap(table, spec.tiles());
    this.nanoClock = nanoClock;
    this.health = new LinkHealth(spec);
    this.memory = new TileMemory(spec);
    this.keeper = new PortKeeper(spec, opener, health);
  }

  static Board start(
      BoardSpec spec, ModeTable table, Transport.Opener opener, LongSupplier nanoClock) {
    OpenSourceRisBoard board = new OpenSourceRisBoard(spec, table, opener, nanoClock);
    board.keeper.start(board::serve);
    return board;
  }

  @Override
  public BoardStatus status() {
    return health.status();
  }

  @Override
  public synchronized List<SurfaceState.Tile> tiles() {
    return memory.tiles(up);
  }

  @Override
  public boolean canStage() {
    return false;
  }

  @Override
  public long estimatedStepNs() {
    return health.estimatedRoundTripNs();
  }

  @Override
  public synchronized void begin(Step step, int[] modes) {
    if (up && Arrays.stream(modes).allMatch(mode -> mode != SurfaceState.UNKNOWN_MODE)) {
      health.count(Counter.COMMANDS);
      job = new Job(modes, step == Step.CHECK);
      memory.sending(modes);
      keeper.wake();
    }
  }

  @Override
  public synchronized Progress poll() {
    return job == null ? Progress.FAILED : job.progress;
  }

  @Override
  public long retryAtNs() {
    return nanoClock.getAsLong() + POLL_NS;
  }

  @Override
  public synchronized void release() {
    if (poll() == Progress.WAITING) {
      health.count(Counter.TIMEOUTS);
      // Without a checksum, a command that is under way may have changed any tile.
      memory.forget();
    }
    job = null;
  }

  @Override
  public void close() {
    keeper.close();
  }

  private void serve(Transport transport) throws IOException {
    OpenSourceRisLink link =
        new OpenSourceRisLink(transport, spec.baud(), this::countWhileUp, keeper::wake);
    try {
      while (!keeper.isClosed() && connect(link)) {
        work(link);
        if (link.hasRebooted()) {
          goDown(true);
          health.down(Counter.REBOOTS, "it rebooted");
        }
      }
    } catch (OpenSourceRisLink.SilenceException silence) {
      health.down(Counter.SILENCES, String.valueOf(silence.getMessage()));
    } finally {
      goDown(false);
    }
  }

  private boolean connect(OpenSourceRisLink link) throws IOException {
    byte[] found = link.firstPattern();
    if (spec.boardId().isPresent()) {
      OptionalLong serial = link.serialNumber();
      if (!serial.equals(spec.boardId())) {
        memory.forget();
        health.down(
            Counter.MISMATCHES,
            "wrong serial number: the board has "
                + (serial.isPresent() ? serial.getAsLong() : "none")
                + ", expected "
                + spec.boardId().getAsLong());
        return false;
      }
    }
    memory.confirm(map.modes(found));
    int[] lost = memory.toRestore();
    if (lost != null) {
      memory.forget();
      link.setPattern(map.pattern(lost));
      memory.confirm(lost);
    }
    synchronized (this) {
      up = true;
    }
    health.up("OpenSourceRIS");
    return true;
  }

  private void work(OpenSourceRisLink link) throws IOException {
    long heardNs = nanoClock.getAsLong();
    while (!keeper.isClosed() && !link.hasRebooted()) {
      Job next = waitingJob();
      long startNs = nanoClock.getAsLong();
      if (next != null) {
        byte[] pattern = map.pattern(next.modes);
        if (!next.onlyChecks || !Arrays.equals(link.pattern(), pattern)) {
          link.setPattern(pattern);
        }
        health.addRoundTrip(nanoClock.getAsLong() - startNs);
        finish(next);
      } else if (startNs - heardNs >= IDLE_CHECK_NS) {
        link.ping();
      } else {
        LockSupport.parkNanos(POLL_NS);
        continue;
      }
      heardNs = nanoClock.getAsLong();
    }
  }

  private synchronized @Nullable Job waitingJob() {
    return poll() == Progress.WAITING ? job : null;
  }

  private synchronized void finish(Job done) {
    done.progress = Progress.DONE;
    if (job == null || job.progress == Progress.DONE) {
      memory.confirm(done.modes);
    }
    LockSupport.unpark(done.waiter);
  }

  private synchronized void goDown(boolean lostState) {
    if (lostState || poll() == Progress.WAITING) {
      memory.forget();
    }
    if (job != null) {
      LockSupport.unpark(job.waiter);
    }
    job = null;
    up = false;
  }

  private synchronized void countWhileUp(Counter counter) {
    if (up) {
      health.count(counter);
    }
  }
}
