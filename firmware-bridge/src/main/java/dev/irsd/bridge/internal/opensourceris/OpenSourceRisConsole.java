package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.wire.Protocol;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A console for an OpenSourceRIS. */
final class OpenSourceRisConsole implements BoardConsole {
  /** Covers a boot, during which the board hears nothing. */
  private static final long ANSWER_WITHIN_NS = 3_000_000_000L;

  private final Transport transport;
  private final int baud;
  private final TextLine line;
  private @Nullable String answer;
  private boolean waiting;
  private String pattern = "";

  OpenSourceRisConsole(Transport transport, int baud) throws IOException {
    this.transport = transport;
    this.baud = baud;
    this.line = new TextLine(baud, new Answers());
    ping();
  }

  @Override
  public Map<String, String> describe() throws IOException {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("protocol", "OpenSourceRIS");
    facts.put("serial number", askTwice(Request.SERIAL_NUMBER, "none, as with firmware 1.0"));
    facts.put("external supply", askTwice(Request.VOLTAGE, "no answer"));
    ping();
    facts.put("state", pattern);
    return facts;
  }

  @Override
  public void ping() throws IOException {
    carryOut(PatternExchange.reading(pattern));
  }

  @Override
  public int patternBytes() {
    return OpenSourceRisMap.PATTERN_BYTES;
  }

  @Override
  public void setPattern(byte[] bytes) throws IOException {
    carryOut(PatternExchange.setting(Request.hex(bytes), mishap -> {}));
  }

  @Override
  public void setModes(int... modes) {
    throw new IllegalArgumentException("an OpenSourceRIS holds no codebook; give it a pattern");
  }

  @Override
  public void close() {
    transport.close();
  }

  private void carryOut(PatternExchange exchange) throws IOException {
    long startNs = System.nanoTime();
    while (!exchange.isHopeless()) {
      String found = exchange.take(ask(exchange.request()));
      if (found != null) {
        pattern = found;
        return;
      }
      if (System.nanoTime() - startNs
          > ANSWER_WITHIN_NS + Protocol.wireTimeNs(4 * TextLine.BYTES_TO_SET, baud)) {
        throw new IOException("no answer on the OpenSourceRIS protocol at " + baud + " baud");
      }
    }
    throw new IOException(PatternExchange.NEVER_SET);
  }

  private String askTwice(Request request, String otherwise) throws IOException {
    String first = ask(request);
    return Objects.requireNonNullElse(first == null ? ask(request) : first, otherwise);
  }

  private @Nullable String ask(Request request) throws IOException {
    long startNs = System.nanoTime();
    byte[] bytes = new byte[256];
    answer = null;
    waiting = true;
    line.ask(request, startNs);
    while (waiting && System.nanoTime() - startNs < ANSWER_WITHIN_NS) {
      byte[] due = line.due(System.nanoTime());
      if (due.length > 0) {
        transport.write(due);
      } else if (waiting) {
        line.receive(bytes, transport.read(bytes), System.nanoTime());
      }
    }
    return answer;
  }

  private final class Answers implements TextLine.Listener {
    @Override
    public void answered(String value, long nowNs) {
      answer = value;
      waiting = false;
    }

    @Override
    public void unanswered(long nowNs) {
      waiting = false;
    }

    @Override
    public void booted() {}
  }
}
