package dev.irsd.cli.internal.client;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.cli.internal.DaemonFlags;
import dev.irsd.cli.internal.StatusText;
import dev.irsd.codec.internal.DecisionSummary;
import dev.irsd.files.Spelling;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Limits;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.WatchRequest;
import dev.irsd.v1.WatchedDecision;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "watch",
    description = "Follow a running daemon: a line a second, until Ctrl-C.",
    sortOptions = false)
public final class WatchCommand implements Callable<Integer> {
  private static final String ROW = "%-8s %7s %7s %9s %7s %9s %9s %9s  %s%n";
  private static final int ROWS_A_HEADING = 20;

  @Spec private CommandSpec spec;

  @Option(
      names = "--interval-s",
      paramLabel = "X",
      description = "The time that a line sums up. Default: 1.")
  private double intervalS = 1;

  @Option(names = "--count", paramLabel = "N", description = "Stop after this many lines.")
  private long count = Long.MAX_VALUE;

  @Option(names = "--json", description = "Print every decision instead, as a JSON object a line.")
  private boolean json;

  @Mixin private DaemonFlags daemon;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Limits.checkRange("--interval-s", intervalS, 0.05, 3600);
    daemon.use(this::follow);
    return Programs.SUCCESS;
  }

  private void follow(DaemonClient client) throws IOException, InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    var call =
        ControllerGrpc.newBlockingV2Stub(client.channel()).watch(WatchRequest.getDefaultInstance());
    try {
      call.read();
      for (long line = 0; line < count && !out.checkError(); line++) {
        if (json) {
          out.println(ProtoJson.line(Objects.requireNonNull(call.read())));
        } else {
          if (line % ROWS_A_HEADING == 0) {
            out.printf(
                ROW,
                "time",
                "frames",
                "on time",
                "power dBm",
                "gap dB",
                "margin dB",
                "p50 ms",
                "max ms",
                "modes");
          }
          printRow(gather(call), client.status(), out);
        }
      }
    } catch (StatusException fault) {
      throw new IOException(client.explain(fault), fault);
    }
  }

  private DecisionSummary gather(BlockingClientCall<?, WatchedDecision> call)
      throws StatusException, InterruptedException {
    DecisionSummary interval = new DecisionSummary();
    long endNs = System.nanoTime() + (long) (intervalS * 1e9);
    try {
      while (endNs - System.nanoTime() > 0) {
        interval.add(
            Objects.requireNonNull(call.read(endNs - System.nanoTime(), TimeUnit.NANOSECONDS))
                .getDecision());
      }
    } catch (TimeoutException over) {
      return interval;
    }
    return interval;
  }

  private static void printRow(DecisionSummary interval, DaemonStatus status, PrintWriter out) {
    StringBuilder notes = new StringBuilder(StatusText.modes(status.getModesList(), "?"));
    notes.append(status.getHeldModesCount() > 0 ? "  held" : "");
    notes.append(status.getControllingClient().isEmpty() ? "  idle" : "");
    status.getBoardsList().stream()
        .filter(board -> !board.getUp())
        .forEach(board -> notes.append("  ").append(board.getName()).append(" is down"));
    if (!interval.shortReceiverIds().isEmpty()) {
      notes.append("  short: ").append(String.join(", ", interval.shortReceiverIds()));
    }
    notes.append("  ").append(interval.lastTrouble());
    out.printf(
        ROW,
        LocalTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("HH:mm:ss")),
        interval.frames(),
        interval.onTime(),
        TextTable.decimal(interval.powerDbm(), 2),
        TextTable.decimal(interval.gapDb(), 3),
        TextTable.decimal(interval.worstMarginDb(), 2),
        TextTable.decimal(interval.latencyMs(0.5), 2),
        TextTable.decimal(interval.latencyMs(1), 2),
        Spelling.printable(notes.toString().strip()));
  }
}
