package dev.irsd.recording;

import com.google.protobuf.Message;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.config.SolverConfig;
import dev.irsd.control.Controller;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.files.Spelling;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Solvers;
import dev.irsd.v1.Decision;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs each slot again from its recorded inputs, and compares the decisions bit by bit. Of a slot
 * that another revision of the solvers decided, it checks what must still agree.
 */
public final class Verifier implements Recording.Visitor {
  private final Map<SolverConfig, Solver> solvers = new HashMap<>();
  private final RevisionCheck revisionCheck = new RevisionCheck();
  private final Set<Integer> otherRevisions = new TreeSet<>();
  private int revision = Solvers.revision();
  private long ofOtherRevisions;
  private long verified;
  private long cutShort;
  private long unserved;

  @Override
  public void solverRevision(int recorded) {
    revision = recorded;
  }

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
    boolean isOurs = revision == Solvers.revision();
    Optional<String> difference =
        isOurs
            ? replay(solver, slot, request, trace)
            : revisionCheck.fault(solver, request, trace, slot.decision());
    if (difference.isPresent()) {
      throw new IOException(
          "slot "
              + trace.slotNumber()
              + " (frame "
              + Long.toUnsignedString(request.frameId())
              + ") differs in "
              + difference.get());
    }
    verified++;
    if (isOurs) {
      cutShort += trace.cutShort() ? 1 : 0;
    } else {
      ofOtherRevisions++;
      otherRevisions.add(revision);
    }
  }

  private static Optional<String> replay(
      Solver solver, RecordedSlot slot, SlotRequest request, SlotTrace trace) {
    Decision again =
        DecisionMessages.encode(
            new Controller(solver, slot.config().slot().schedule())
                .step(trace.slotNumber(), request, trace.replay()));
    return firstDifference("", slot.decision(), again).map(path -> path.substring(1));
  }

  public long verified() {
    return verified;
  }

  @Override
  public String toString() {
    String exact =
        (verified - ofOtherRevisions)
            + " slots gave the same decisions, bit for bit; the deadline had cut "
            + cutShort
            + " of them short. ";
    String others =
        ofOtherRevisions
            + " slots were decided by solver revision "
            + otherRevisions.stream().map(String::valueOf).collect(Collectors.joining(" and "))
            + ", and this is revision "
            + Solvers.revision()
            + ", so they cannot be repeated bit for bit. "
            + revisionCheck
            + " ";
    return (ofOtherRevisions == 0 || verified > ofOtherRevisions ? exact : "")
        + (ofOtherRevisions == 0 ? "" : others)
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
