package dev.irsd.sim.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.files.DecisionJson;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.TextFiles;
import dev.irsd.grpc.DecisionCodec;
import dev.irsd.model.Modes;
import dev.irsd.model.Solution;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.v1.Decision;
import dev.irsd.v1.SolveStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes decisions in the form of {@code irsd solve --json}, off the network thread. */
final class DecisionLines implements Consumer<Decision>, AutoCloseable {
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Path file;
  private final PrintWriter out;
  private final @Nullable FileFrames problems;

  DecisionLines(Path file, @Nullable FileFrames problems) {
    this.file = file;
    this.out = new PrintWriter(TextFiles.create(file));
    this.problems = problems;
  }

  @Override
  public void accept(Decision decision) {
    thread.execute(() -> out.println(line(decision)));
  }

  @Override
  public void close() throws IOException {
    thread.shutdown();
    Uninterruptibles.awaitTerminationUninterruptibly(thread);
    out.close();
    if (out.checkError()) {
      throw new IOException("cannot write to " + file);
    }
  }

  private String line(Decision decision) {
    String name = "slot " + decision.getFrameId();
    int tiles = decision.getModesCount();
    if (problems != null) {
      NamedProblem named = problems.problem(decision.getFrameId());
      name = named.name();
      tiles = named.problem().channels().tiles();
    }
    Solution solution =
        new Solution(
            status(decision),
            Modes.of(decision.getModesList().subList(0, tiles)),
            DecisionCodec.beams(decision),
            decision.getLowerBoundW(),
            decision.getCandidateModes(),
            decision.hasCommonMarginDb() ? decision.getCommonMarginDb() : Double.NaN,
            decision.hasCommonMarginBoundDb() ? decision.getCommonMarginBoundDb() : Double.NaN);
    return DecisionJson.line(
        name,
        solution,
        decision.getTiming().getSolveUs(),
        decision.getCommonMarginDb() < 0 ? decision.getReason() : "",
        decision.getShortReceiverIdsList());
  }

  private static Solution.Status status(Decision decision) {
    return switch (DecisionCodec.outcomeOf(decision)) {
      case APPLIED, APPLIED_LATE ->
          decision.getStatus() == SolveStatus.SOLVE_STATUS_OPTIMAL
              ? Solution.Status.OPTIMAL
              : Solution.Status.FEASIBLE;
      case INFEASIBLE -> Solution.Status.INFEASIBLE;
      default -> Solution.Status.UNRESOLVED;
    };
  }
}
