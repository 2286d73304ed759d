package dev.irsd.bridge;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import java.util.Locale;

/** The first two kinds of board. {@link BoardDrivers} has all of them. */
public enum BoardProtocol {
  IRSD,
  OPENSOURCERIS;

  public BoardDriver driver() {
    return BoardDrivers.named(label());
  }

  public int defaultBaud() {
    return driver().defaultBaud();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
