package dev.irsd.sim.board;

import dev.irsd.bridge.internal.transport.TcpAddress;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/** A TCP server on loopback that serves one client after another. */
final class LoopbackCable implements Cable {
  private final ServerSocket server;
  private final Runnable onConnect;
  private final Runnable onReset;
  private @Nullable Socket client;

  private LoopbackCable(ServerSocket server, Runnable onConnect, Runnable onReset) {
    this.onReset = onReset;
    this.server = server;
    this.onConnect = onConnect;
  }

  /** Port 0 takes a free one. */
  static LoopbackCable listen(int port, Runnable onConnect, Runnable onReset) throws IOException {
    ServerSocket server = new ServerSocket();
    try {
      server.setReuseAddress(true);
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return new LoopbackCable(server, onConnect, onReset);
    } catch (IOException fault) {
      server.close();
      throw new IOException("cannot listen on port " + port + ": " + fault.getMessage(), fault);
    }
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public String address() {
    return new TcpAddress(server.getInetAddress().getHostAddress(), port()).toString();
  }

  @Override
  public int read(byte[] into, int timeoutMs) {
    try {
      int count = (client == null ? accept(timeoutMs) : client).getInputStream().read(into);
      if (count >= 0) {
        return count;
      }
      hangUp();
    } catch (SocketTimeoutException nothingCame) {
      return 0;
    } catch (IOException broken) {
      onReset.run();
      hangUp();
    }
    return 0;
  }

  @Override
  public void write(byte[] bytes) {
    try {
      if (client != null) {
        client.getOutputStream().write(bytes);
      }
    } catch (IOException broken) {
      hangUp();
    }
  }

  void hangUp() {
    closeQuietly(client);
    client = null;
  }

  @Override
  public void close() {
    hangUp();
    closeQuietly(server);
  }

  private Socket accept(int timeoutMs) throws IOException {
    server.setSoTimeout(timeoutMs);
    Socket accepted = server.accept();
    client = accepted;
    accepted.setTcpNoDelay(true);
    accepted.setSoTimeout(timeoutMs);
    onConnect.run();
    return accepted;
  }

  private static void closeQuietly(@Nullable Closeable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException alreadyBroken) {
      // The host sees it gone either way.
    }
  }
}
