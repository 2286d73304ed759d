package dev.irsd.codec.internal;

import dev.irsd.files.internal.Goal;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Objective;
import dev.irsd.v1.Frame;

/**
 * What a daemon makes of a frame's objective.
 *
 * @param usual for a frame that names none
 * @param knowsPower whether the daemon's cap is a power that a frame may spend without naming one
 */
public record FrameObjective(Objective usual, boolean knowsPower) {
  /** For frames that say all that they mean, as recorded ones do. */
  static final FrameObjective AS_SENT = new FrameObjective(Objective.MIN_POWER, false);

  public static dev.irsd.v1.Objective encode(Objective objective) {
    return switch (objective) {
      case MIN_POWER -> dev.irsd.v1.Objective.OBJECTIVE_MIN_POWER;
      case MAX_MARGIN -> dev.irsd.v1.Objective.OBJECTIVE_MAX_MARGIN;
    };
  }

  Objective of(Frame frame) {
    Objective objective =
        switch (frame.getObjective()) {
          case OBJECTIVE_UNSPECIFIED -> usual;
          case OBJECTIVE_MIN_POWER -> Objective.MIN_POWER;
          case OBJECTIVE_MAX_MARGIN -> Objective.MAX_MARGIN;
          case UNRECOGNIZED ->
              throw new InvalidInputException(
                  "objective", frame.getObjectiveValue() + " is not known to this irsd");
        };

    Goal.requirePower(objective, knowsPower || frame.hasMaxPowerDbm());
    return objective;
  }
}
