package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.control.internal.TileText;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.List;
import java.util.stream.IntStream;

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
    int[] given =
        IntStream.range(0, tiles.size()).filter(tile -> wanted.get(tile) != Modes.NONE).toArray();
    for (int tile : given) {
      // The place is named only for a fault, since a search comes here for every reading.
      if (wanted.get(tile) < 0 || wanted.get(tile) >= codebookModes) {
        Limits.checkRange("modes[" + tile + "]", wanted.get(tile), 0, codebookModes - 1);
      }
    }
    for (int tile : given) {
      if (!tiles.get(tile).switchable() && tiles.get(tile).mode() != wanted.get(tile)) {
        throw new Refusal("the board of tile " + tile + " is down");
      }
    }
    int[] modes = wanted.filled(tile -> Math.max(0, tiles.get(tile).mode())).toArray();
    List<SurfaceState.Tile> after =
        inputs.apply(modes, inputs.nowNs() + 2 * inputs.linkTimeNs() + PATIENCE_NS).tiles();
    List<Integer> unconfirmed =
        IntStream.of(given).filter(tile -> after.get(tile).mode() != modes[tile]).boxed().toList();
    if (!unconfirmed.isEmpty()) {
      throw new Refusal(blame(unconfirmed, after));
    }
  }

  /** One silent board can keep the others from switching, and their tiles are not the cause. */
  private static String blame(List<Integer> unconfirmed, List<SurfaceState.Tile> after) {
    List<Integer> silent =
        unconfirmed.stream()
            .filter(
                tile ->
                    !after.get(tile).switchable()
                        || after.get(tile).mode() == SurfaceState.UNKNOWN_MODE)
            .toList();
    List<Integer> named = silent.isEmpty() ? unconfirmed : silent;
    return "no board confirmed the "
        + (named.size() == 1
            ? "mode of tile " + named.get(0)
            : "modes of tiles " + TileText.tiles(named));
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
