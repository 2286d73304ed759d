package dev.irsd.bridge.internal;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.internal.irsd.NativeDriver;
import dev.irsd.bridge.internal.opensourceris.OpenSourceRisDriver;

/** Finds a board's driver. */
public final class Drivers {
  private Drivers() {}

  public static BoardDriver of(BoardSpec board) {
    return switch (board.protocol()) {
      case IRSD -> new NativeDriver();
      case OPENSOURCERIS -> new OpenSourceRisDriver();
    };
  }
}
