package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.wire.Protocol;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The OpenSourceRIS's firmware 1.1, as its documented parser behaves, quirks included. */
final class OpenSourceRisEmulator implements BoardEmulator {
  private static final byte[] NOTHING = {};
  private static final long BOOT_NS = 540_000_000;
  private static final int MOST_STORED = 128;
  private static final Pattern SET = Pattern.compile("!0X[0-9A-F]{64}");

  private final long serialNumber;
  private final int baud;
  private final Consumer<byte[]> latch;
  private final StringBuilder stored = new StringBuilder();
  private byte[] pattern = new byte[OpenSourceRisMap.PATTERN_BYTES];
  private boolean booting;
  private long busyUntilNs;

  OpenSourceRisEmulator(long serialNumber, int baud, Consumer<byte[]> latch) {
    this.serialNumber = serialNumber;
    this.baud = baud;
    this.latch = latch;
  }

  @Override
  public void reset(long nowNs) {
    stored.setLength(0);
    booting = true;
    busyUntilNs = nowNs + BOOT_NS;
    show(new byte[OpenSourceRisMap.PATTERN_BYTES]);
  }

  @Override
  public boolean mayAct(byte next) {
    return next == '\n';
  }

  @Override
  public byte[] accept(byte next, long nowNs) {
    char letter = (char) (next >= 'a' && next <= 'z' ? next - 'a' + 'A' : next & 0xff);
    boolean idle = stored.isEmpty();
    if (booting || nowNs - busyUntilNs < 0 || stored.length() == MOST_STORED) {
      stored.setLength(0);
    } else if (idle ? letter == '!' || letter == '?' : stores(letter)) {
      stored.append(letter);
    } else {
      String line = stored.toString();
      stored.setLength(0);
      return letter == '\n' ? send(answer(line, nowNs), nowNs) : NOTHING;
    }
    return NOTHING;
  }

  @Override
  public byte[] tick(long nowNs) {
    if (!booting || nowNs - busyUntilNs < 0) {
      return NOTHING;
    }
    booting = false;
    return send(
        String.format(
            Locale.ROOT,
            "\nOpen Source RIS\nFirmware version: 1.1\nSerial no.: %3d\nRow count: 16\nColumn count: 16\n\n#READY!\n",
            serialNumber),
        nowNs);
  }

  private boolean stores(char letter) {
    boolean inCommandsOnly = (letter >= '0' && letter <= '9') || letter == '-' || letter == '=';
    return (letter >= 'A' && letter <= 'Z') || (inCommandsOnly && stored.charAt(0) == '!');
  }

  private String answer(String line, long nowNs) {
    if (SET.matcher(line).matches()) {
      show(HexFormat.of().parseHex(line, 3, line.length()));
      return "#OK\n";
    }
    if (line.equals("!RESET")) {
      reset(nowNs);
    }
    return switch (line) {
      case "?PATTERN" -> "#0X" + HexFormat.of().withUpperCase().formatHex(pattern) + "\n";
      case "?SERIALNO" -> String.format(Locale.ROOT, "#SerNo: %3d\n", serialNumber);
      case "?VEXT" -> "#09.14 V\n";
      default -> "";
    };
  }

  private byte[] send(String reply, long nowNs) {
    if (!reply.isEmpty()) {
      busyUntilNs = nowNs + Protocol.wireTimeNs(reply.length(), baud);
    }
    return reply.getBytes(StandardCharsets.US_ASCII);
  }

  private void show(byte[] next) {
    pattern = next;
    latch.accept(next.clone());
  }
}
