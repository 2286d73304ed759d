package dev.irsd.control;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;

/**
 * Tiles that an operator has fixed. They become pins of each frame, so that the controller, the
 * recording and a replay all see an ordinary frame.
 *
 * @param modes a codebook mode for each tile, or {@link Modes#NONE} where it is free
 */
public record Hold(Modes modes) {
  public static final Hold NONE = new Hold(Modes.of());

  /** Overrides the frame's own pins. Refuses a frame that has no channel for a held mode. */
  SlotRequest pin(SlotRequest request) {
    if (modes.tiles() == 0) {
      return request;
    }
    int[] pins = request.problem().pinnedModes().toArray();
    for (int tile = 0; tile < pins.length; tile++) {
      if (modes.get(tile) != Modes.NONE) {
        pins[tile] = request.axis().positionOf(modes.get(tile));
        if (pins[tile] == Modes.NONE) {
          throw new InvalidInputException(
              "modes",
              "lacks mode " + modes.get(tile) + ", in which an operator holds tile " + tile);
        }
      }
    }
    return request.withProblem(request.problem().withPinnedModes(Modes.of(pins)));
  }
}
