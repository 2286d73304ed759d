package dev.irsd.grpc;

import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.control.SlotResult;
import dev.irsd.model.Beams;
import dev.irsd.v1.Decision;

/** Results as decisions, and a decision's beams for clients in Java. */
public final class DecisionCodec {
  private DecisionCodec() {}

  /** Empty unless the frame was applied. */
  public static Beams beams(Decision decision) {
    return DecisionMessages.beams(decision);
  }

  public static dev.irsd.control.Outcome outcomeOf(Decision decision) {
    return DecisionMessages.outcomeOf(decision);
  }

  public static Decision encode(SlotResult result) {
    return DecisionMessages.encode(result);
  }

  /** The reason, after the field at fault if there is one. */
  public static String explanation(Decision decision) {
    return DecisionMessages.explanation(decision);
  }
}
