package dev.irsd.recording;

import com.google.protobuf.Message;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.config.SolverConfig;
import dev.irsd.control.Controller;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.control.internal.Infeasibility;
import dev.irsd.files.Spelling;
import dev.irsd.solver.Solver;
import dev.irsd.v1.Decision;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs each slot again from its recorded inputs, and compares the decisions bit by bit. */
public final class Verifier implements Recording.Visitor {
  private final Map<SolverConfig, Solver> solvers = new HashMap<>();
  private long verified;
  private long cutShort;
  private long unserved;

  /** Throws an {@link IOException} that names the first difference. */
  @Override
  public void slot(RecordedSlot slot) throws IOException {
    SlotRequest request = slot.request();
    SlotTrace trace = slot.trace();
    if (request == null || trace == null) {
      unserved++;
      return;
    }
    Solver solver = solvers.computeIfAbsent(slot.config().solver(), SolverConfig::create);
    Decision again =
        DecisionMessages.encode(
            new Controller(solver, slot.config().slot().schedule())
                .step(trace.slotNumber(), request, trace.replay()));
    String recordedReason = slot.decision().getReason();
    if (Infeasibility.isEarlierWording(recordedReason, again.getReason())) {
      again = again.toBuilder().setReason(recordedReason).build();
    }
    Optional<String> difference = firstDifference("", slot.decision(), again);
    if (difference.isPresent()) {
      throw new IOException(
          "slot "
              + trace.slotNumber()
              + " (frame "
              + Long.toUnsignedString(request.frameId())
              + ") differs in "
              + difference.get().substring(1));
    }
    verified++;
    cutShort += trace.cutShort() ? 1 : 0;
  }

  public long verified() {
    return verified;
  }

  @Override
  public String toString() {
    return verified
        + " slots gave the same decisions, bit for bit; the deadline had cut "
        + cutShort
        + " of them short. "
        + unserved
        + " more frames never reached the controller.";
  }

  private static Optional<String> firstDifference(String path, Object recorded, Object replayed) {
    if (recorded.equals(replayed)) {
      return Optional.empty();
    }
    if (recorded instanceof Message before && replayed instanceof Message after) {
      return before.getDescriptorForType().getFields().stream()
          .flatMap(
              field ->
                  firstDifference(
                      path + "." + field.getName(), before.getField(field), after.getField(field))
                      .stream())
          .findFirst();
    }
    if (recorded instanceof List<?> before && replayed instanceof List<?> after) {
      return before.size() != after.size()
          ? Optional.of(
              path
                  + ": "
                  + before.size()
                  + " items were recorded, and replay gives "
                  + after.size())
          : IntStream.range(0, before.size())
              .boxed()
              .flatMap(
                  i -> firstDifference(path + "[" + i + "]", before.get(i), after.get(i)).stream())
              .findFirst();
    }
    return Optional.of(
        path
            + ": recorded "
            + Spelling.excerpt(recorded.toString())
            + ", replayed "
            + Spelling.excerpt(replayed.toString()));
  }
}
