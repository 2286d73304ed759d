package dev.irsd.bridge.internal.opensourceris;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** A line to the board, and the line that answers it. The answer's first group is its value. */
record Request(String text, Pattern answer) {
  static final Request PATTERN = new Request("?Pattern\n", Pattern.compile("#0X([0-9A-F]{64})$"));

  /** Firmware 1.0 has no serial number, and does not answer. */
  static final Request SERIAL_NUMBER =
      new Request("?SerialNo\n", Pattern.compile("#SerNo: +(\\d{1,5})$"));

  static final Request VOLTAGE = new Request("?Vext\n", Pattern.compile("#([\\d.]+ V)$"));

  private static final Pattern OK = Pattern.compile("#(OK)$");

  static Request set(String hexPattern) {
    return new Request("!0x" + hexPattern + "\n", OK);
  }

  static String hex(byte[] pattern) {
    return HexFormat.of().withUpperCase().formatHex(pattern);
  }
}
