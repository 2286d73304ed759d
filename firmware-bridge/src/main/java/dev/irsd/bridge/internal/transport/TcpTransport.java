package dev.irsd.bridge.internal.transport;

import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.net.ExtendedSocketOptions;

/** A connection to a board's own server, or to a bridge in front of its serial port. */
final class TcpTransport implements Transport {
  private static final int READ_TIMEOUT_MS = 100;

  /** Long enough for one lost SYN, which is sent again after a second. */
  private static final int CONNECT_TIMEOUT_MS = 1800;

  private static final int GOODBYE_WAIT_MS = 250;
  private static final long LONGEST_GOODBYE_NS = 120_000_000_000L;
  private static final Semaphore GOODBYES = new Semaphore(16);

  private final Socket socket;
  private final boolean isOwnServer;
  private final boolean canAckAtOnce;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile boolean isOwedReply;

  private TcpTransport(Socket socket, boolean isOwnServer) {
    this.socket = socket;
    this.isOwnServer = isOwnServer;
    this.canAckAtOnce = socket.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
  }

  /** See {@link #close} for how a board's own server differs from a bridge. */
  static Transport open(TcpAddress address, boolean isOwnServer) throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(READ_TIMEOUT_MS);
      socket.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_TIMEOUT_MS);
      // Tried often enough, a local port with no server is given to the caller, who meets itself.
      if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
        throw new ConnectException("Connection refused");
      }
      return new TcpTransport(socket, isOwnServer);
    } catch (IOException fault) {
      socket.close();
      throw new IOException("cannot connect: " + cause(fault), fault);
    }
  }

  @Override
  public int read(byte[] into) throws IOException {
    int count;
    try {
      count = closed.get() ? -1 : socket.getInputStream().read(into);
      // A bridge may hold back the rest of a reply until its first part is acknowledged.
      if (count > 0 && canAckAtOnce) {
        socket.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
      }
    } catch (SocketTimeoutException nothingCame) {
      return 0;
    } catch (SocketException fault) {
      throw new IOException("the connection broke: " + fault.getMessage(), fault);
    }
    if (count < 0) {
      throw new IOException("the other end closed the connection; does another program have it?");
    }
    isOwedReply = false;
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    isOwedReply = true;
    socket.getOutputStream().write(bytes);
  }

  /**
   * The system would go on delivering an unanswered command after an orderly close, and a bridge
   * might pass it to the board in the middle of the next connection. So that one is reset. A
   * board's own server takes its clients in turn, and may die of a reset, so it is heard out.
   */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    if (isOwnServer && GOODBYES.tryAcquire()) {
      Thread goodbye = new Thread(this::hearOut, "irsd-board-goodbye");
      goodbye.setDaemon(true);
      goodbye.start();
      try {
        goodbye.join(GOODBYE_WAIT_MS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return;
    }
    try (socket) {
      socket.setSoLinger(!isOwnServer && isOwedReply, 0);
    } catch (IOException alreadyBroken) {
      // Nothing more can be delivered.
    }
  }

  /** A byte that came after the socket was closed would be answered with a reset. */
  private void hearOut() {
    long endNs = System.nanoTime() + LONGEST_GOODBYE_NS;
    try (socket) {
      socket.shutdownOutput();
      boolean isOpen = true;
      while (isOpen && endNs - System.nanoTime() > 0) {
        isOpen = discardInput();
      }
    } catch (IOException alreadyBroken) {
      // Nothing more can come.
    } finally {
      GOODBYES.release();
    }
  }

  private boolean discardInput() throws IOException {
    try {
      return socket.getInputStream().read(new byte[512]) >= 0;
    } catch (SocketTimeoutException nothingCame) {
      return true;
    }
  }

  private static String cause(IOException fault) {
    if (fault instanceof UnknownHostException) {
      return "the host's name is unknown";
    }
    if (fault instanceof SocketTimeoutException) {
      return "the host does not answer";
    }
    String message = String.valueOf(fault.getMessage());
    return message.contains("refused") ? "nothing listens on that port" : message;
  }
}
