package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.link.PortKeeper;
import dev.irsd.bridge.internal.transport.PortAccess;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/** A board's port, and the two threads that the daemon would give it, as events. */
final class BenchPort implements PortAccess, Transport, Executor {
  private static final long READ_TIMEOUT_NS = 100 * MS;

  private final BenchBoard board;
  private final Timeline time;
  private final Queue<byte[]> unread = new ArrayDeque<>();
  private LongSupplier keeper = () -> 0;
  private boolean open;
  private boolean gone;
  private long passes;
  private int opens;

  BenchPort(BenchBoard board, Timeline time) {
    this.board = board;
    this.time = time;
  }

  void start(PortKeeper portKeeper) {
    keeper = portKeeper::serve;
    serve();
  }

  int opens() {
    return opens;
  }

  @Override
  public List<String> find(String name) {
    return board.isPluggedIn() ? List.of(name) : List.of();
  }

  @Override
  public Transport open(String port, int baud) {
    open = true;
    gone = false;
    opens++;
    board.attach(
        bytes -> {
          unread.add(bytes);
          serve();
        },
        () -> {
          if (open) {
            gone = true;
            serve();
          }
        });
    return this;
  }

  @Override
  public int read(byte[] into) throws IOException {
    checkPlug();
    byte[] bytes = Objects.requireNonNullElse(unread.poll(), new byte[0]);
    System.arraycopy(bytes, 0, into, 0, bytes.length);
    return bytes.length;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    checkPlug();
    if (board.toBoard().isFull()) {
      throw new BrokenPromise("a write to " + board.spec().name() + " would block the slot");
    }
    board.toBoard().send(bytes);
  }

  /** A write that may block waits here until the line has room. */
  @Override
  public void execute(Runnable write) {
    time.after(
        board.toBoard().isFull() ? MS : 0,
        () -> {
          if (board.toBoard().isFull()) {
            execute(write);
          } else {
            write.run();
          }
        });
  }

  @Override
  public void close() {
    open = false;
    unread.clear();
    board.detach();
  }

  private void checkPlug() throws IOException {
    gone |= !open || !board.isPluggedIn();
    if (gone) {
      throw new IOException("the port is gone");
    }
  }

  private void serve() {
    long pass = ++passes;
    long pauseNs = keeper.getAsLong();
    time.after(
        pauseNs == 0 ? READ_TIMEOUT_NS : pauseNs,
        () -> {
          if (pass == passes) {
            serve();
          }
        });
  }
}
