package dev.irsd.instrument.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Serves one connection at a time on loopback, and answers each line as it was told to. */
final class ScriptedInstrument implements AutoCloseable {
  /** In a reply: the connection drops here, and the rest comes first on the next one. */
  static final String DROP = "<drop>";

  /** In a reply: the rest comes only when the next line does, on whichever connection. */
  static final String STALL = "<stall>";

  final List<String> heard = new CopyOnWriteArrayList<>();
  volatile int pieceBytes = Integer.MAX_VALUE;

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Map<String, Supplier<String>> usual = new ConcurrentHashMap<>();
  private final Map<String, Queue<String>> next = new ConcurrentHashMap<>();
  private String owed = "";

  ScriptedInstrument() throws IOException {
    always("*IDN?", () -> "Maker,Model,7,1.0\n");
    always("*OPC?", () -> "1\n");
    always("SYST:ERR?", () -> "+0,\"No error\"\n");
    Thread thread = new Thread(this::serve, "scripted-instrument");
    thread.setDaemon(true);
    thread.start();
  }

  void always(String line, Supplier<String> reply) {
    usual.put(line, reply);
  }

  void next(String line, String... replies) {
    next.computeIfAbsent(line, key -> new ConcurrentLinkedQueue<>()).addAll(List.of(replies));
  }

  Path file(Path path, String... keys) throws IOException {
    String address = "address = '127.0.0.1:" + server.getLocalPort() + "'\n";
    return Files.writeString(path, address + String.join("\n", keys));
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.setTcpNoDelay(true);
        converse(client);
      } catch (IOException gone) {
        // The client may leave at any point.
      }
    }
  }

  private void converse(Socket client) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      heard.add(line);
      String scripted = next.containsKey(line) ? next.get(line).poll() : null;
      String reply =
          owed + (scripted != null ? scripted : usual.getOrDefault(line, () -> "").get());
      String[] parts = reply.split(DROP + "|" + STALL, 2);
      owed = parts.length > 1 ? parts[1] : "";
      byte[] bytes = parts[0].getBytes(ISO_8859_1);
      int piece = Math.min(pieceBytes, bytes.length);
      for (int at = 0; at < bytes.length; at += piece) {
        client.getOutputStream().write(bytes, at, Math.min(piece, bytes.length - at));
      }
      if (reply.startsWith(DROP, parts[0].length())) {
        return;
      }
    }
  }
}
