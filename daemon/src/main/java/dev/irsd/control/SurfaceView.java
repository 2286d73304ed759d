package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The surface's state in the terms of one frame, whose mode axis may hold only some modes. */
public record SurfaceView(SurfaceState state, SlotRequest request) {
  /** Why no beams can be vouched for, if a tile that cannot be switched is the cause. */
  Optional<String> obstacle() {
    for (int tile = 0; tile < state.tiles().size(); tile++) {
      if (state.tiles().get(tile).switchable() || isDark(tile)) {
        continue;
      }
      int mode = state.tiles().get(tile).mode();
      int pinned = request.problem().pinnedModes().get(tile);
      if (mode == SurfaceState.UNKNOWN_MODE) {
        return stuck(tile, "its mode is unknown");
      }
      if (position(tile) == Modes.NONE) {
        return stuck(tile, "the frame has no channel for its mode " + mode);
      }
      if (pinned != Modes.NONE && pinned != position(tile)) {
        return stuck(tile, "it holds mode " + mode + ", not its pinned mode");
      }
    }
    return Optional.empty();
  }

  /** The frame's problem with every stuck tile pinned. */
  public Problem problem() {
    int[] pins = request.problem().pinnedModes().toArray();
    for (int tile = 0; tile < pins.length; tile++) {
      if (isStuck(tile)) {
        pins[tile] = Math.max(0, position(tile));
      }
    }
    return request.problem().withPinnedModes(Modes.of(pins));
  }

  Modes positions() {
    int[] positions = new int[state.tiles().size()];
    for (int tile = 0; tile < positions.length; tile++) {
      positions[tile] = position(tile);
    }
    return Modes.of(positions);
  }

  int[] codebookModes(Modes positions) {
    int[] modes = new int[state.tiles().size()];
    for (int tile = 0; tile < modes.length; tile++) {
      modes[tile] = request.axis().modeAt(positions.get(tile));
    }
    return modes;
  }

  List<Integer> tilesNotAt(int[] modes, SurfaceState after) {
    List<Integer> tiles = new ArrayList<>();
    for (int tile = 0; tile < modes.length; tile++) {
      if (after.tiles().get(tile).mode() != modes[tile] && !(isStuck(tile) && isDark(tile))) {
        tiles.add(tile);
      }
    }
    return tiles;
  }

  private boolean isStuck(int tile) {
    return !state.tiles().get(tile).switchable();
  }

  /** A radio that measures a stuck tile as part of the direct channel sends zeros for it. */
  private boolean isDark(int tile) {
    Channels channels = request.problem().channels();
    for (int receiver = 0; receiver < channels.receivers(); receiver++) {
      int from = channels.reflectedOffset(receiver, tile, 0);
      int end = from + 2 * channels.modes() * channels.antennas();
      for (int at = from; at < end; at++) {
        if (channels.reflected()[at] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private int position(int tile) {
    return request.axis().positionOf(state.tiles().get(tile).mode());
  }

  private static Optional<String> stuck(int tile, String trouble) {
    return Optional.of("the board of tile " + tile + " is down, and " + trouble);
  }
}
