package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.files.TomlFile;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.sim.study.Results;
import dev.irsd.sim.study.Schemes;
import dev.irsd.sim.study.Study;
import dev.irsd.sim.study.StudyFile;
import dev.irsd.sim.study.StudyReport;
import dev.irsd.sim.study.StudyRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "study",
    description =
        "Make the paper's figures, or those of your own study file, as PNG, CSV and HTML.",
    sortOptions = false)
final class StudyCommand implements Callable<Integer> {
  private static final int QUICK_DRAWS = 12;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A study file. Default: the paper's.")
  private @Nullable Path file;

  @Option(names = "--out", paramLabel = "DIR", description = "Where the results go.")
  private @Nullable Path folder;

  @Option(names = "--quick", description = "Only " + QUICK_DRAWS + " draws.")
  private boolean quick;

  @Option(names = "--draws", paramLabel = "N", description = "Default: the file's.")
  private @Nullable Integer draws;

  @Option(names = "--seed", paramLabel = "N", description = "Default: the file's.")
  private @Nullable Integer seed;

  @Option(
      names = "--figures",
      split = ",",
      paramLabel = "NAME",
      description = "Only these figures.")
  private List<String> figures = new ArrayList<>();

  @Option(
      names = "--schemes",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "These in place of each figure's curves: ${COMPLETION-CANDIDATES}.")
  private List<String> schemes = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core, up to 16.")
  private int threads = Math.min(16, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--print-paper",
      description = "Print the paper's study file, to start your own from.")
  private boolean printsPaper;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (printsPaper) {
      StudyFile.paper().lines().forEach(spec.commandLine().getOut()::println);
      return Programs.SUCCESS;
    }
    if (folder == null) {
      throw new InvalidInputException("--out", "is missing; name a folder for the results");
    }
    Limits.checkCount("--threads", threads, 256);
    Study study = study();
    study.figures().stream()
        .flatMap(figure -> figure.curves().stream())
        .flatMap(curve -> curve.points().stream())
        .flatMap(point -> Harvesters.warning(point.setting().receivers()).stream())
        .findFirst()
        .ifPresent(warning -> spec.commandLine().getErr().println("irs-sim: warning: " + warning));
    TextFiles.createFolder(folder);
    Results results;
    try (Progress progress = new Progress("study", (long) study.draws() * study.figures().size())) {
      results = StudyRun.run(study, threads, progress::say, progress::step);
    }
    StudyReport.write(results, folder);
    if (!study.claims().isEmpty()) {
      List<List<String>> claims = results.claims();
      String measured = claims.get(0).get(2).replace("_db", " dB").replace('_', ' ');
      TextTable table =
          new TextTable(
              TextTable.left("claim"),
              TextTable.left("expected"),
              TextTable.right(measured),
              TextTable.right("+-"),
              TextTable.right("compared"),
              TextTable.right("draws"));
      claims.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
      table.print(spec.commandLine().getOut());
    }
    results.cautions().forEach(spec.commandLine().getErr()::println);
    spec.commandLine().getErr().println("Open " + folder.resolve("index.html"));
    return Programs.SUCCESS;
  }

  private Study study() {
    List<String> chosen =
        schemes.stream()
            .map(name -> Spelling.choose("--schemes", name, Schemes.names()))
            .distinct()
            .toList();
    Study study =
        file == null
            ? StudyFile.parse("the paper's study", StudyFile.paper(), chosen)
            : StudyFile.parse(file.toString(), TextFiles.read(file, TomlFile.MAX_BYTES), chosen);
    int count =
        Objects.requireNonNullElse(
            draws, quick ? Math.min(QUICK_DRAWS, study.draws()) : study.draws());
    Limits.checkRange("--draws", count, 2, StudyFile.MOST_DRAWS);
    List<String> names = study.figures().stream().map(Study.Figure::name).toList();
    return study
        .with(seed == null ? study.seed() : seed, count)
        .only(
            figures.isEmpty()
                ? names
                : figures.stream().map(name -> Spelling.choose("--figures", name, names)).toList());
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Schemes.names().iterator();
    }
  }
}
