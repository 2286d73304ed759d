package dev.irsd.bridge;

import dev.irsd.bridge.LinkHealth.Counter;
import dev.irsd.bridge.wire.Protocol;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The OpenSourceRIS's text protocol, one command at a time. It has no checksum, and acknowledges a
 * corrupted digit, so a pattern counts as set only once it has been read back.
 */
final class OpenSourceRisLink implements BoardConsole {
  /** A pattern, its acknowledgement, a request and its reply. */
  static final int BYTES_TO_SET = 68 + 4 + 9 + 68;

  /** An FTDI bridge may hold a reply for 16 ms. */
  private static final long PATIENCE_NS = 40_000_000;

  private static final long ANSWER_WITHIN_NS = 1_000_000_000;

  /** Covers a boot, during which the board hears nothing. */
  private static final long GREETING_WITHIN_NS = 3_000_000_000L;

  private static final int MOST_SETS = 8;
  private static final Pattern OK = Pattern.compile("#OK$");
  private static final Pattern PATTERN = Pattern.compile("#0X([0-9A-F]{64})$");
  private static final Pattern SERIAL_NUMBER = Pattern.compile("#SerNo: +(\\d{1,5})$");
  private static final Pattern VOLTAGE = Pattern.compile("#([\\d.]+ V)$");

  private final Transport transport;
  private final int baud;
  private final Consumer<Counter> faults;
  private final LineReader lines;
  private final AtomicBoolean rebooted = new AtomicBoolean();

  /** The board was there, or the port is, but no valid answer comes. */
  static final class SilenceException extends IOException {
    SilenceException(String message) {
      super(message);
    }
  }

  OpenSourceRisLink(Transport transport, int baud, Consumer<Counter> faults, Runnable onReboot) {
    this.transport = transport;
    this.baud = baud;
    this.faults = faults;
    this.lines =
        LineReader.start(
            transport,
            line -> {
              if (line.endsWith("#READY!")) {
                rebooted.set(true);
                onReboot.run();
              }
            });
  }

  static OpenSourceRisLink greet(Transport transport, int baud) throws IOException {
    OpenSourceRisLink link = new OpenSourceRisLink(transport, baud, counter -> {}, () -> {});
    link.firstPattern();
    return link;
  }

  /** Clears whatever was half typed, and waits out a boot. */
  byte[] firstPattern() throws IOException {
    write("\r");
    byte[] pattern = pattern(GREETING_WITHIN_NS);
    rebooted.set(false);
    return pattern;
  }

  /** Whether the board has announced a boot since it was greeted. */
  boolean hasRebooted() throws IOException {
    lines.check();
    return rebooted.get();
  }

  /** Firmware 1.0 has no serial number, and does not answer. */
  OptionalLong serialNumber() throws IOException {
    Matcher reply = request("?SerialNo\n", SERIAL_NUMBER, ANSWER_WITHIN_NS / 4);
    return reply == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(reply.group(1)));
  }

  byte[] pattern() throws IOException {
    return pattern(ANSWER_WITHIN_NS);
  }

  @Override
  public Map<String, String> describe() throws IOException {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("protocol", "OpenSourceRIS");
    OptionalLong serial = serialNumber();
    facts.put(
        "serial number",
        serial.isPresent() ? Long.toString(serial.getAsLong()) : "none, as with firmware 1.0");
    Matcher voltage = request("?Vext\n", VOLTAGE, ANSWER_WITHIN_NS);
    facts.put("external supply", voltage == null ? "no answer" : voltage.group(1));
    facts.put("state", HexFormat.of().withUpperCase().formatHex(pattern()));
    return facts;
  }

  @Override
  public void ping() throws IOException {
    pattern();
  }

  @Override
  public int patternBytes() {
    return OpenSourceRisMap.PATTERN_BYTES;
  }

  @Override
  public void setPattern(byte[] pattern) throws IOException {
    String command = "!0x" + HexFormat.of().withUpperCase().formatHex(pattern) + "\n";
    for (int attempt = 0; attempt < MOST_SETS; attempt++) {
      exchange(command, OK);
      if (Arrays.equals(pattern(), pattern)) {
        return;
      }
      faults.accept(Counter.DAMAGED_FRAMES);
    }
    throw new SilenceException("the board read back another pattern " + MOST_SETS + " times");
  }

  @Override
  public void setModes(int... modes) {
    throw new IllegalArgumentException("an OpenSourceRIS holds no codebook; give it a pattern");
  }

  @Override
  public void close() {
    transport.close();
  }

  private byte[] pattern(long withinNs) throws IOException {
    Matcher reply = request("?Pattern\n", PATTERN, withinNs);
    if (reply == null) {
      throw new SilenceException("no answer on the OpenSourceRIS protocol at " + baud + " baud");
    }
    return HexFormat.of().parseHex(reply.group(1));
  }

  private @Nullable Matcher request(String text, Pattern wanted, long withinNs) throws IOException {
    long startNs = System.nanoTime();
    Matcher reply = exchange(text, wanted);
    while (reply == null && System.nanoTime() - startNs < withinNs) {
      reply = exchange(text, wanted);
    }
    return reply;
  }

  private @Nullable Matcher exchange(String text, Pattern wanted) throws IOException {
    lines.discard();
    write(text);
    Matcher reply = lines.await(wanted, PATIENCE_NS + Protocol.wireTimeNs(BYTES_TO_SET, baud));
    if (reply == null) {
      faults.accept(Counter.RETRIES);
      // A cut command would destroy the next one too. A carriage return clears it.
      write("\r");
    }
    return reply;
  }

  private void write(String text) throws IOException {
    transport.write(text.getBytes(StandardCharsets.US_ASCII));
  }
}
