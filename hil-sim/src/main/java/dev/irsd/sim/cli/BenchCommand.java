package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.files.Spelling;
import dev.irsd.model.Limits;
import dev.irsd.sim.bench.Bench;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = {
      "Measure the solvers and the loop on freshly drawn problems.",
      "The parts take up to a few minutes each, and want an idle machine. Some need csdp."
    })
final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PART",
      completionCandidates = Names.class,
      description = "Any of: ${COMPLETION-CANDIDATES}. Default: all.")
  private List<String> parts = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Default: a new one, which is printed.")
  private long seed = ThreadLocalRandom.current().nextInt(1_000_000);

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "Scales the number of draws. Default: 1.")
  private double effort = 1;

  @Override
  public Integer call() {
    Limits.checkRange("--effort", effort, 1e-3, 3);
    Map<String, Bench.Part> known = Bench.parts();
    List<String> chosen =
        parts.isEmpty()
            ? List.copyOf(known.keySet())
            : parts.stream().map(part -> Spelling.choose("PART", part, known.keySet())).toList();
    PrintWriter err = spec.commandLine().getErr();
    Bench bench = new Bench(seed, effort);
    int exitCode = Programs.SUCCESS;
    // In a fixed order: the loop restrains the JIT, which would slow the peers of a later part.
    for (String part : known.keySet().stream().filter(chosen::contains).toList()) {
      err.println("Measuring: " + part);
      try {
        Objects.requireNonNull(known.get(part)).run(bench);
      } catch (IOException fault) {
        err.println("irs-sim: " + part + " was not measured: " + fault.getMessage());
        exitCode = Programs.FAILED;
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Seed %d, Java %s, %d cores. N=8 and K=J=2 unless given; +- is a 95%% interval.%n",
        seed, Runtime.version(), Runtime.getRuntime().availableProcessors());
    bench.table().print(out);
    return exitCode;
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Bench.parts().keySet().iterator();
    }
  }
}
