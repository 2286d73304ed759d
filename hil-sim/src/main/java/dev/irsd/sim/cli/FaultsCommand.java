package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.files.JsonLines;
import dev.irsd.model.Limits;
import dev.irsd.sim.internal.faults.FaultRun;
import dev.irsd.sim.internal.faults.LinkLog;
import dev.irsd.sim.internal.faults.Tally;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "faults",
    description =
        "Run the slot loop and the link on a simulated clock under seeded faults; fail if a promise is broken.",
    sortOptions = false)
final class FaultsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first seed. Default: ${DEFAULT-VALUE}.")
  private long firstSeed = 1;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "How many seeds to run. Default: ${DEFAULT-VALUE}.")
  private int seeds = 1;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Frames for each seed. Default: ${DEFAULT-VALUE}.")
  private int slots = 2000;

  @Option(names = "--log", description = "Show what the daemon would log of its boards.")
  private boolean logs;

  @Option(names = "--json", description = "Print the counts as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Limits.checkCount("--seeds", seeds, 1_000_000);
    Limits.checkCount("--slots", slots, 100_000_000);
    Tally tally = new Tally();
    List<String> failures = new ArrayList<>();
    try (Progress progress = new Progress("seeds", seeds)) {
      for (int i = 0; i < seeds; i++) {
        long seed = firstSeed + i;
        Supplier<Optional<String>> run = () -> FaultRun.run(seed, slots, tally);
        (logs ? run.get() : LinkLog.muted(run)).ifPresent(failures::add);
        progress.step();
      }
    }
    print(tally.counts());
    failures.forEach(spec.commandLine().getErr()::println);
    return failures.isEmpty() ? Programs.SUCCESS : Programs.FAILED;
  }

  private void print(Map<String, Long> counts) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(
          JsonLines.object(
              line -> {
                for (Map.Entry<String, Long> count : counts.entrySet()) {
                  line.writeNumberField(count.getKey(), count.getValue());
                }
              }));
      return;
    }
    TextTable table = new TextTable(TextTable.left("event"), TextTable.right("count"));
    counts.forEach((kind, count) -> table.add(kind.replace('_', ' '), count.toString()));
    table.print(out);
  }
}
