package dev.irsd.control;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An outcome and its grounds.
 *
 * @param field the field at fault in a rejected frame, or empty
 * @param solution the solver's own, if it gave a sound one; its beams may be used only when {@link
 *     Outcome#hasBeams}
 * @param receptions what each receiver gets; empty without beams
 */
public record Verdict(
    Outcome outcome,
    String reason,
    String field,
    @Nullable Solution solution,
    List<Reception> receptions) {

  public static Verdict rejected(InvalidInputException fault) {
    return new Verdict(Outcome.REJECTED, fault.reason(), fault.place(), null, List.of());
  }

  static Verdict unsolved(Outcome outcome, String reason) {
    return new Verdict(outcome, reason, "", null, List.of());
  }

  static Verdict unapplied(Outcome outcome, String reason, Solution solution) {
    return new Verdict(outcome, reason, "", solution, List.of());
  }

  /** The reason, after the field at fault if there is one. */
  public String explanation() {
    return field.isEmpty() ? reason : field + ": " + reason;
  }
}
