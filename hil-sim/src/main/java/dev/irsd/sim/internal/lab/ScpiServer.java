package dev.irsd.sim.internal.lab;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.net.Addresses;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves SCPI on a raw loopback socket, with a thread for each connection. */
final class ScpiServer implements AutoCloseable {
  static final int MOST_LINE_BYTES = 4096;

  private static final Logger LOG = LoggerFactory.getLogger(ScpiServer.class);
  private static final int MOST_CONNECTIONS = 32;
  private static final Duration SPLIT_PAUSE = Duration.ofMillis(5);

  private final ServerSocket listener = new ServerSocket();
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final ScpiParser parser;
  private final InstrumentFaults faults;
  private final Duration lateness;

  private ScpiServer(ScpiParser parser, InstrumentFaults faults, Duration lateness)
      throws IOException {
    this.parser = parser;
    this.faults = faults;
    this.lateness = lateness;
  }

  /** Port 0 takes any free one. */
  static ScpiServer start(int port, ScpiParser parser, InstrumentFaults faults, Duration lateness)
      throws IOException {
    ScpiServer server = new ScpiServer(parser, faults, lateness);
    try {
      server.listener.bind(Addresses.loopback(port));
    } catch (IOException fault) {
      server.close();
      throw Addresses.cannotListen(Addresses.loopback(port), "--port", fault);
    }
    inBackground(server::accept);
    return server;
  }

  InetSocketAddress address() {
    return Addresses.loopback(listener.getLocalPort());
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket connection : connections) {
      connection.close();
    }
  }

  private void accept() {
    try {
      while (true) {
        Socket connection = listener.accept();
        if (connections.size() < MOST_CONNECTIONS) {
          connections.add(connection);
          inBackground(() -> serve(connection));
        } else {
          connection.close();
        }
      }
    } catch (IOException fault) {
      if (!listener.isClosed()) {
        LOG.warn("The simulated analyser takes no more connections: {}", fault.getMessage());
      }
    }
  }

  private void serve(Socket connection) {
    try (connection) {
      connection.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(connection.getInputStream());
      StringBuilder line = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          if (!answer(line.toString(), in, connection.getOutputStream())) {
            return;
          }
          line.setLength(0);
        } else if (line.length() <= MOST_LINE_BYTES) {
          line.append((char) next);
        }
      }
    } catch (IOException gone) {
      // A client may leave at any time, and the analyser keeps its state for the next.
    } finally {
      connections.remove(connection);
    }
  }

  /** Returns false to drop the connection. */
  private boolean answer(String message, InputStream in, OutputStream out) throws IOException {
    if (message.length() > MOST_LINE_BYTES) {
      parser.pushError(ScpiError.INPUT_OVERRUN);
      return true;
    }
    String reply = parser.execute(message);
    // Faults spare the setup and the queries of the truth, so that a run can start and be judged.
    String capitals = message.toUpperCase(Locale.ROOT);
    boolean measures = capitals.matches("(?s).*(INIT(?!\\w*:CONT)|FETC|READ).*");
    if (measures && faults.strikes(InstrumentFaults.Kind.DROP)) {
      return false;
    }
    if (reply.isEmpty()) {
      return true;
    }
    if (in.available() > 0) {
      parser.pushError(ScpiError.QUERY_INTERRUPTED);
      return true;
    }
    if (measures && faults.strikes(InstrumentFaults.Kind.LATE)) {
      Uninterruptibles.sleepUninterruptibly(lateness);
    }
    byte[] bytes = (reply + "\n").getBytes(StandardCharsets.US_ASCII);
    int first = measures && faults.strikes(InstrumentFaults.Kind.SPLIT) ? bytes.length / 2 : 0;
    if (first > 0) {
      out.write(bytes, 0, first);
      Uninterruptibles.sleepUninterruptibly(SPLIT_PAUSE);
    }
    out.write(bytes, first, bytes.length - first);
    return true;
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "irs-sim-analyser");
    thread.setDaemon(true);
    thread.start();
  }
}
