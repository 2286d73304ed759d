package dev.irsd.probing;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.List;
import java.util.Set;

/**
 * What to sound.
 *
 * @param modes the candidates, as distinct modes of the codebook
 * @param schedule the states to measure; empty for the usual ones
 * @param repeats how often to go through the schedule; 0 leaves that to the sounding
 * @param usesOpposites whether modes share an unknown where the cells' states allow it: those half
 *     a turn apart, and all modes of a tile of one cell
 */
public record SoundingPlan(
    List<String> receiverIds,
    int antennas,
    List<Integer> modes,
    List<Modes> schedule,
    int repeats,
    boolean usesOpposites) {
  public SoundingPlan {
    Limits.checkCount("receiver_ids", receiverIds.size(), Limits.MAX_RECEIVERS);
    Limits.checkCount("antennas", antennas, Limits.MAX_ANTENNAS);
    Limits.checkCount("modes", modes.size(), Limits.MAX_MODES);
    if (repeats != 0) {
      Limits.checkCount("repeats", repeats, 100);
    }
    receiverIds = List.copyOf(receiverIds);
    receiverIds.forEach(id -> Limits.checkId("receiver_ids", id));
    if (Set.copyOf(receiverIds).size() < receiverIds.size()) {
      throw new InvalidInputException("receiver_ids", "must all differ");
    }
    modes = List.copyOf(modes);
    schedule = List.copyOf(schedule);
  }
}
