package dev.irsd.sim.board;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between the host and a board on loopback. A new client takes the place of the last. */
final class FaultyBridge implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final int boardPort;
  private final Semaphore flow = new Semaphore(1);
  private final AtomicInteger connections = new AtomicInteger();
  private volatile Socket host;
  private volatile Socket board;

  FaultyBridge(int boardPort) throws IOException {
    this.boardPort = boardPort;
    start(this::acceptAll);
  }

  String address() {
    return "tcp://127.0.0.1:" + server.getLocalPort();
  }

  int connections() {
    return connections.get();
  }

  /** Holds all bytes, and passes them on after {@link #resume}. */
  void stall() {
    flow.acquireUninterruptibly();
  }

  void resume() {
    flow.release();
  }

  /** Forgets the connection without a word to the host. */
  void leaveHalfOpen() throws IOException {
    board.close();
  }

  void drop() throws IOException {
    host.close();
    board.close();
  }

  @Override
  public void close() throws IOException {
    server.close();
    drop();
  }

  private void acceptAll() throws IOException {
    while (!server.isClosed()) {
      Socket client = server.accept();
      if (host != null) {
        drop();
      }
      Socket line = new Socket(InetAddress.getLoopbackAddress(), boardPort);
      host = client;
      board = line;
      connections.incrementAndGet();
      start(() -> pass(client, line));
      start(() -> pass(line, client));
    }
  }

  private void pass(Socket from, Socket to) throws IOException {
    to.setTcpNoDelay(true);
    byte[] bytes = new byte[7];
    for (int count = 0; count >= 0; count = from.getInputStream().read(bytes)) {
      stall();
      resume();
      to.getOutputStream().write(bytes, 0, count);
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void start(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // Closing a socket is how the test ends a thread.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
