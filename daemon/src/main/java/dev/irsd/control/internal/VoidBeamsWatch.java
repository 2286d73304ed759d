package dev.irsd.control.internal;

import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.control.SlotResult;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds out that the surface has left the modes for which the newest beams were made. It says so
 * once for each frame. For the slot thread, between slots.
 */
public final class VoidBeamsWatch {
  /** Why beams are void. */
  public enum Cause {
    /** A board rebooted or fell to its safe mode. It may have its modes again by now. */
    BOARD_LAPSED,
    /** A board is down, and its modes are not vouched for. */
    BOARD_LOST,
    OPERATOR,
    /** By a sounding, a search, or a later frame that got no beams. */
    SWITCHED
  }

  /** The beams of this frame are void, and this is what is known of the surface. */
  public record Notice(long frameId, Cause cause, SurfaceState surface) {}

  private final Surface surface;
  private @Nullable SlotResult inForce;
  private long lapsesWhenAnswered;
  private @Nullable Notice found;

  public VoidBeamsWatch(Surface surface) {
    this.surface = surface;
  }

  /**
   * Must be called before the answer is sent. An answer without beams changes nothing, so any
   * thread may show one.
   */
  public void answered(SlotResult result) {
    if (result.outcome().hasBeams()) {
      inForce = result;
      lapsesWhenAnswered = surface.lapses();
      // A lapse since the boards confirmed is in that count already, and shows only in the state.
      found = compare(result, Cause.BOARD_LAPSED);
    }
  }

  public Optional<Notice> poll() {
    return poll(Cause.SWITCHED);
  }

  /** Puts a change that no board's fault explains down to this cause. */
  public Optional<Notice> poll(Cause otherwise) {
    SlotResult result = inForce;
    if (result == null) {
      return Optional.empty();
    }
    Notice notice = found == null ? compare(result, otherwise) : found;
    if (notice != null) {
      inForce = null;
    }
    return Optional.ofNullable(notice);
  }

  private @Nullable Notice compare(SlotResult result, Cause otherwise) {
    SurfaceState now = surface.state();
    boolean changed = false;
    for (int tile = 0; tile < now.tiles().size(); tile++) {
      int mode = result.surface().tiles().get(tile).mode();
      SurfaceState.Tile present = now.tiles().get(tile);
      // Beams that were given beside an unknown tile do not depend on it.
      if (mode != SurfaceState.UNKNOWN_MODE && mode != present.mode()) {
        if (!present.switchable() && present.mode() == SurfaceState.UNKNOWN_MODE) {
          return new Notice(result.frameId(), Cause.BOARD_LOST, now);
        }
        changed = true;
      }
    }
    if (surface.lapses() != lapsesWhenAnswered) {
      return new Notice(result.frameId(), Cause.BOARD_LAPSED, now);
    }
    return changed ? new Notice(result.frameId(), otherwise, now) : null;
  }
}
