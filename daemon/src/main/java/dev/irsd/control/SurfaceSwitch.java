package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.List;

/** Switches the surface outside a slot. For the slot thread. */
public record SurfaceSwitch(SlotInputs inputs, int codebookModes) {
  private static final long PATIENCE_NS = 500_000_000;

  /** The surface cannot do what was asked, as it stands now. */
  public static final class Refusal extends IllegalStateException {
    public Refusal(String reason) {
      super(reason);
    }
  }

  /** Tiles that are given no mode stay as they are. Returns once the boards have confirmed. */
  public void to(Modes wanted) {
    List<SurfaceState.Tile> tiles = inputs.surface().tiles();
    if (wanted.tiles() != tiles.size()) {
      throw new InvalidInputException(
          "modes",
          "there are " + wanted.tiles() + ", but the surface has " + tiles.size() + " tiles");
    }
    int[] modes = new int[tiles.size()];
    for (int tile = 0; tile < modes.length; tile++) {
      int mode = wanted.get(tile);
      if (mode != Modes.NONE) {
        Limits.checkRange("modes[" + tile + "]", mode, 0, codebookModes - 1);
        if (!tiles.get(tile).switchable() && tiles.get(tile).mode() != mode) {
          throw new Refusal("the board of tile " + tile + " is down");
        }
      }
      modes[tile] = Math.max(0, mode == Modes.NONE ? tiles.get(tile).mode() : mode);
    }
    SurfaceState after =
        inputs.apply(modes, inputs.nowNs() + 2 * inputs.linkTimeNs() + PATIENCE_NS);
    for (int tile = 0; tile < modes.length; tile++) {
      if (wanted.get(tile) != Modes.NONE && after.tiles().get(tile).mode() != modes[tile]) {
        throw new Refusal("no board confirmed the mode of tile " + tile);
      }
    }
  }

  /** The modes that the boards have confirmed, if all are known. */
  public Modes present() {
    Modes modes = Modes.of(inputs.surface().tiles().stream().map(SurfaceState.Tile::mode).toList());
    if (!modes.isComplete()) {
      throw new Refusal("the mode of tile " + modes.toList().indexOf(Modes.NONE) + " is unknown");
    }
    return modes;
  }
}
