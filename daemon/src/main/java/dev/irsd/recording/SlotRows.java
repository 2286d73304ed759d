package dev.irsd.recording;

import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.control.SlotTrace;
import dev.irsd.files.CsvText;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Prediction;
import dev.irsd.v1.SolveStatus;
import dev.irsd.v1.Timing;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a row of CSV for each slot. */
public final class SlotRows implements Recording.Visitor {
  private static final int MARGIN_COLUMNS = 3;

  private final CSVPrinter out;
  private final boolean withMargins;

  public SlotRows(Appendable target) throws IOException {
    this(target, false);
  }

  /** The columns for slots at a fixed power come last, if they are wanted. */
  public SlotRows(Appendable target, boolean withMargins) throws IOException {
    this.withMargins = withMargins;
    out = new CSVPrinter(target, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    print(
        "time",
        "slot",
        "frame_id",
        "outcome",
        "status",
        "modes",
        "power_w",
        "lower_bound_w",
        "worst_receiver",
        "worst_margin_db",
        "wait_us",
        "solve_us",
        "link_us",
        "total_us",
        "solver_steps",
        "cut_short",
        "reason",
        "common_margin_db",
        "common_margin_bound_db",
        "short_receivers");
  }

  @Override
  public void slot(RecordedSlot slot) throws IOException {
    Decision decision = slot.decision();
    SlotTrace trace = slot.trace();
    boolean solved = decision.getStatus() != SolveStatus.SOLVE_STATUS_UNSPECIFIED;
    Optional<Prediction> worst =
        decision.getPredictionsList().stream()
            .min(Comparator.comparingDouble(Prediction::getMarginDb));
    Timing timing = decision.getTiming();
    print(
        Instant.EPOCH.plusNanos(slot.timeNs()),
        trace == null ? "" : trace.slotNumber(),
        Long.toUnsignedString(decision.getFrameId()),
        DecisionMessages.outcomeOf(decision).label(),
        solved
            ? decision.getStatus().name().replace("SOLVE_STATUS_", "").toLowerCase(Locale.ROOT)
            : "",
        decision.getModesList().toString().replace(",", ""),
        DecisionMessages.outcomeOf(decision).hasBeams() ? decision.getPowerW() : "",
        solved ? decision.getLowerBoundW() : "",
        CsvText.asText(worst.map(Prediction::getReceiverId).orElse("")),
        worst.isPresent() ? worst.get().getMarginDb() : "",
        timing.getWaitUs(),
        timing.getSolveUs(),
        timing.getLinkUs(),
        timing.getTotalUs(),
        trace == null ? "" : trace.solverSteps(),
        trace == null ? "" : trace.cutShort(),
        CsvText.asText(DecisionMessages.explanation(decision)),
        decision.hasCommonMarginDb() ? decision.getCommonMarginDb() : "",
        decision.hasCommonMarginBoundDb() ? decision.getCommonMarginBoundDb() : "",
        CsvText.asText(String.join(", ", decision.getShortReceiverIdsList())));
  }

  private void print(Object... cells) throws IOException {
    out.printRecord(List.of(cells).subList(0, cells.length - (withMargins ? 0 : MARGIN_COLUMNS)));
  }
}
