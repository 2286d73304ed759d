package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import com.google.common.primitives.Ints;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.LinkTraits;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A board with its two lines, what can befall it, and the truth of what it has latched. */
public final class BenchBoard {
  /** Why a board latched. */
  public enum Cause {
    COMMAND,
    REBOOT,
    RESET_ON_OPEN,
    SAFE_MODE
  }

  /** The last change of what a board shows. */
  record Change(long atNs, Cause cause, List<Integer> before) {}

  static final long LONGEST_BOOT_NS = 1500 * MS;

  private static final long TICK_NS = 20 * MS;

  private final BoardSpec spec;
  private final LinkTraits traits;
  private final Timeline time;
  private final BoardEmulator firmware;
  private final FaultyLine toBoard;
  private final FaultyLine toHost;
  private final @Nullable BenchServer server;
  private final long bootLoaderNs;
  private final Map<Cause, Integer> latches = new EnumMap<>(Cause.class);

  private Consumer<byte[]> host = bytes -> {};
  private List<Integer> latched = List.of();
  private Change lastChange = new Change(0, Cause.REBOOT, List.of());
  private Cause acting = Cause.REBOOT;
  private long changes;
  private long deafUntilNs;
  private long unpluggedUntilNs;
  private long troubledUntilNs;
  private boolean hung;

  BenchBoard(BoardSpec spec, ModeTable table, Timeline time, Random random) {
    this.spec = spec;
    this.time = time;
    boolean isTcp = spec.driver().isNetworked();
    this.toBoard = new FaultyLine(time, random, spec.baud(), isTcp, this::hear);
    this.toHost = new FaultyLine(time, random, spec.baud(), isTcp, bytes -> host.accept(bytes));
    this.firmware =
        spec.driver()
            .emulator(spec, table, (modes, raw) -> latch(modes), random::nextInt)
            .orElseThrow();
    this.server = isTcp ? new BenchServer(this, firmware, this::hearWhole, time, random) : null;
    this.traits = spec.driver().traits(spec, table);
    this.bootLoaderNs =
        traits.resetsOnOpen() && random.nextBoolean() ? random.nextLong(LONGEST_BOOT_NS) : 0;
    boot(Cause.REBOOT);
    keepTicking();
  }

  public BoardSpec spec() {
    return spec;
  }

  public FaultyLine toBoard() {
    return toBoard;
  }

  public FaultyLine toHost() {
    return toHost;
  }

  /** Each tile's mode, or -1 for what is no mode. */
  public List<Integer> latched() {
    return latched;
  }

  public int latches(Cause cause) {
    return latches.getOrDefault(cause, 0);
  }

  public void reboot() {
    boot(Cause.REBOOT);
  }

  /** Stops it until its next reset. Its outputs stay as they are. */
  public void hang() {
    hung = true;
  }

  /** It keeps its state, as one with its own supply does. */
  public void unplug(long durationNs) {
    unpluggedUntilNs = Math.max(unpluggedUntilNs, time.nowNs() + durationNs);
    detach();
  }

  /** Closes the connection from the board's side, if it has one. Its outputs stay as they are. */
  public void dropConnection() {
    if (server != null) {
      server.dropConnection();
    }
  }

  /** Whether its cells have had their time since the last change. */
  public boolean isSettled() {
    return time.nowNs() - lastChange.atNs() >= spec.settleNs();
  }

  LinkTraits traits() {
    return traits;
  }

  boolean isPluggedIn() {
    return time.nowNs() >= unpluggedUntilNs;
  }

  Change lastChange() {
    return lastChange;
  }

  long changes() {
    return changes;
  }

  /** When the faults on its cable end. */
  long faultsEndNs() {
    return Math.max(unpluggedUntilNs, Math.max(toBoard.soundFromNs(), toHost.soundFromNs()));
  }

  /** Since when nothing has come between this board and its host. */
  long soundFromNs() {
    return hung ? time.nowNs() : Math.max(faultsEndNs(), troubledUntilNs);
  }

  /** The host opens the port, and is told if the board ends the connection. */
  void attach(Consumer<byte[]> reader, Runnable ended) {
    host = reader;
    if (server != null) {
      toHost.flush();
      server.connect(ended);
    }
    if (traits.resetsOnOpen()) {
      boot(Cause.RESET_ON_OPEN);
    }
  }

  void detach() {
    host = bytes -> {};
    if (server == null) {
      toBoard.flush();
    }
    toHost.flush();
  }

  private void boot(Cause cause) {
    troubledUntilNs = hung ? time.nowNs() : troubledUntilNs;
    hung = false;
    acting = cause;
    if (server != null) {
      server.forgetConnections();
    }
    firmware.reset(time.nowNs());
    deafUntilNs = time.nowNs() + bootLoaderNs;
    time.after(bootLoaderNs, this::tick);
  }

  private boolean isRunning() {
    return !hung && time.nowNs() >= deafUntilNs;
  }

  private byte[] hearWhole(byte[] bytes) {
    acting = Cause.COMMAND;
    return isRunning() ? firmware.accept(bytes, bytes.length, time.nowNs()) : new byte[0];
  }

  private void hear(byte[] bytes) {
    if (server != null) {
      server.hear(bytes);
      return;
    }
    acting = Cause.COMMAND;
    for (int i = 0; i < bytes.length && isRunning(); i++) {
      toHost.send(firmware.accept(bytes[i], time.nowNs()));
    }
  }

  private void keepTicking() {
    tick();
    time.after(TICK_NS, this::keepTicking);
  }

  private void tick() {
    acting = Cause.SAFE_MODE;
    byte[] unasked = isRunning() ? firmware.tick(time.nowNs()) : new byte[0];
    if (server != null) {
      server.send(unasked);
    } else if (isRunning()) {
      toHost.send(unasked);
    }
  }

  private void latch(int[] modes) {
    latches.merge(acting, 1, Integer::sum);
    if (acting == Cause.SAFE_MODE && time.nowNs() - soundFromNs() > 150 * MS) {
      throw new BrokenPromise(spec.name() + " fell to its safe mode although its line was sound");
    }
    List<Integer> next = Ints.asList(modes);
    if (!next.equals(latched)) {
      lastChange = new Change(time.nowNs(), acting, latched);
      latched = next;
      changes++;
    }
  }
}
