package dev.irsd.sim.board.internal;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.sim.board.BoardCore;
import java.util.Arrays;
import java.util.function.IntSupplier;

/** Builds the firmware that a configured board would run. */
public final class Firmwares {
  private static final int MAX_PATTERN_BYTES = 0xFFFF;

  private Firmwares() {}

  /** The latch is told {@link SurfaceState#UNKNOWN_MODE} for a tile that shows no mode. */
  public static Firmware of(
      BoardSpec spec, ModeTable table, BoardCore.Latch latch, IntSupplier bootIds) {
    long id = spec.boardId().orElse(0);
    if (spec.protocol() == BoardProtocol.OPENSOURCERIS) {
      OpenSourceRisMap map = new OpenSourceRisMap(table, spec.tiles());
      return new OpenSourceRisFirmware(id, spec.baud(), bits -> latch.latch(map.modes(bits), bits));
    }
    int patternBytes = spec.tiles().size() * table.bytesPerTile();
    return new NativeFirmware(
        new Identity(
            id,
            table.fingerprint(),
            spec.tiles().size(),
            table.modeCount(),
            patternBytes <= MAX_PATTERN_BYTES ? patternBytes : 0),
        (modes, raw) -> {
          Arrays.setAll(
              modes, i -> modes[i] == Protocol.NO_MODE ? SurfaceState.UNKNOWN_MODE : modes[i]);
          latch.latch(modes, raw);
        },
        bootIds);
  }
}
