package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.sim.scenario.Scenario;
import dev.irsd.sim.scenario.ScenarioFile;
import dev.irsd.sim.scenario.ScenarioReport;
import dev.irsd.sim.scenario.ScenarioRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "scenario",
    description = "Run scenarios against the real daemon; fail if one misses its bounds.",
    sortOptions = false)
final class ScenarioCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Scenario files.")
  private List<Path> files;

  @Option(
      names = "--timing",
      description = "Send at the slot rate, and also apply the bounds on time.")
  private boolean timed;

  @Option(
      names = "--real-boards",
      paramLabel = "CONFIG",
      description = "Use this config's surface and boards, and not simulated ones.")
  private @Nullable Path labConfig;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write JUnit XML, with the daemon's logs.")
  private @Nullable Path junitFile;

  @Option(names = "--json", description = "Print a JSON object a line.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    List<Scenario> scenarios =
        files.stream().map(file -> ScenarioFile.read(file, labConfig)).toList();
    files.forEach(file -> TextFiles.refuseOverwriting(file, junitFile));
    List<ScenarioRun.Result> results = new ArrayList<>();
    try (Writer junit = junitFile == null ? Writer.nullWriter() : TextFiles.create(junitFile);
        Progress progress =
            new Progress("slots", scenarios.stream().mapToLong(Scenario::slots).sum())) {
      for (Scenario scenario : scenarios) {
        progress.say(Spelling.excerpt(scenario.name()));
        results.add(ScenarioRun.run(scenario, labConfig == null, timed, progress::step));
      }
      ScenarioReport.writeJunit(results, junit);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      results.stream().map(ScenarioReport::json).forEach(out::println);
    } else {
      ScenarioReport.print(results, out);
    }
    return results.stream().allMatch(result -> result.failures().isEmpty())
        ? Programs.SUCCESS
        : Programs.FAILED;
  }
}
