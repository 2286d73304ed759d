package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.link.LinkHealth.Counter;
import dev.irsd.bridge.internal.transport.PortAccess;
import dev.irsd.bridge.internal.transport.TcpAddress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Keeps one board's port open, and reads it. One thread calls {@link #serve} again and again. */
public final class PortKeeper {
  /** A board that was unplugged is soon found again, before its safe mode strikes. */
  private static final long PAUSE_NS = 100_000_000;

  /** A silent port is still greeted while it waits, so its board is found at once. */
  private static final long LONGEST_WAIT_NS = 3_600_000_000_000L;

  /** A search closes a silent port for others to try, and hears nothing until it is back. */
  private static final long LONGEST_SEARCH_WAIT_NS = 60_000_000_000L;

  /** Connecting to a board's own server resets nothing. */
  private static final long LONGEST_SERVER_WAIT_NS = 5_000_000_000L;

  private final LinkedBoard board;
  private final List<LinkedBoard> allBoards;
  private final BoardSpec spec;
  private final PortAccess ports;
  private final Random random;
  private final PortBackoff backoff;
  private final byte[] bytes = new byte[512];

  private volatile @Nullable Transport transport;
  private String port = "";
  private long openedNs;
  private boolean cameUp;
  private boolean foundWanting;

  /** A search through several ports may reset any of the surface's boards, so it must know all. */
  public PortKeeper(
      LinkedBoard board, List<LinkedBoard> allBoards, PortAccess ports, Random random) {
    this.board = board;
    this.allBoards = allBoards;
    this.spec = board.spec();
    this.ports = ports;
    this.random = random;
    this.backoff = new PortBackoff(longestWaitNs(spec));
  }

  /** A silent connection may be dead at its other end, which only a new one can mend. */
  private static long longestWaitNs(BoardSpec spec) {
    if (spec.driver().isNetworked()) {
      return LONGEST_SERVER_WAIT_NS;
    }
    return spec.hasWildcard() || TcpAddress.isMeant(spec.port())
        ? LONGEST_SEARCH_WAIT_NS
        : LONGEST_WAIT_NS;
  }

  /** Opens the port, or reads it once. Returns how long to pause before the next call. */
  public long serve() {
    try {
      Transport open = transport;
      if (open == null ? connect() : read(open)) {
        return 0;
      }
    } catch (IOException fault) {
      board.health().down(Counter.PORT_ERRORS, String.valueOf(fault.getMessage()));
      if (transport != null) {
        close();
        backoff.broke(port, board.nowNs());
      }
    }
    if (transport != null) {
      close();
      judgePort();
    }
    // Uneven, so that two boards that search the same ports do not keep meeting.
    return random.nextLong(PAUSE_NS / 2, PAUSE_NS);
  }

  /** Any thread may call this. It frees a read or a write that is stuck. */
  void close() {
    Transport open = transport;
    transport = null;
    board.disconnect();
    if (open != null) {
      open.close();
    }
  }

  private boolean connect() throws IOException {
    List<String> present = ports.find(spec.port());
    Optional<String> next = backoff.next(present, board.nowNs());
    if (present.isEmpty()) {
      board.health().trying(spec.port());
      throw new IOException("no such port");
    }
    if (next.isEmpty()) {
      return false;
    }
    port = next.get();
    board.health().trying(port);
    Transport opened = open();
    transport = opened;
    openedNs = board.nowNs();
    cameUp = false;
    foundWanting = false;
    board.connect(opened, random.nextInt());
    return true;
  }

  /** A board whose own port is absent cannot be behind this one. */
  private Transport open() throws IOException {
    List<LinkedBoard> reached =
        spec.hasWildcard()
            ? allBoards.stream()
                .filter(other -> !ports.find(other.spec().port()).isEmpty())
                .toList()
            : List.of(board);
    reached.forEach(other -> other.tell(LinkSupervisor::portOpening));
    try {
      Transport opened = ports.open(port, spec.baud(), spec.driver());
      reached.forEach(other -> other.tell(LinkSupervisor::portOpened));
      return opened;
    } catch (IOException fault) {
      backoff.failedToOpen(port, board.nowNs());
      throw fault;
    } finally {
      reached.forEach(other -> other.tell(LinkSupervisor::portOpeningEnded));
    }
  }

  /** Returns whether the port should stay open. */
  private boolean read(Transport open) throws IOException {
    board.receive(bytes, open.read(bytes));
    if (board.get(LinkSupervisor::isUp)) {
      cameUp = true;
      foundWanting = false;
      backoff.clear();
      return true;
    }
    if (spec.hasWildcard() && board.get(LinkSupervisor::isMismatched)) {
      return false;
    }
    if (!board.get(link -> link.isDeaf(board.nowNs()))) {
      return true;
    }
    if (!foundWanting) {
      board.health().down(Counter.SILENCES, "no answer to the handshake" + lineHint());
      judgePort();
    }
    return board.get(LinkSupervisor::hasModesToLose)
        || (!spec.hasWildcard() && !backoff.isDue(port, board.nowNs()));
  }

  private String lineHint() {
    if (spec.driver().isNetworked()) {
      return "";
    }
    return TcpAddress.isMeant(port)
        ? "; is the bridge raw, and at " + spec.baud() + " baud?"
        : " at " + spec.baud() + " baud";
  }

  private void judgePort() {
    if (!cameUp && !foundWanting) {
      backoff.gaveNothing(port, openedNs, board.nowNs());
    }
    foundWanting = true;
  }
}
