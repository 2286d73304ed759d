package dev.irsd.bridge;

import java.util.Locale;

/** The kinds of board that there is a driver for. */
public enum BoardProtocol {
  IRSD(1_000_000),
  OPENSOURCERIS(115_200);

  private final int defaultBaud;

  BoardProtocol(int defaultBaud) {
    this.defaultBaud = defaultBaud;
  }

  public int defaultBaud() {
    return defaultBaud;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
