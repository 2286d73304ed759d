package dev.irsd.cli.internal.offline;

import com.google.common.collect.Lists;
import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.RequirementFlags;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.files.internal.problem.ProblemWriter;
import dev.irsd.importing.ArrayImport;
import dev.irsd.importing.Axis;
import dev.irsd.importing.CsvImport;
import dev.irsd.importing.Imported;
import dev.irsd.importing.Units;
import dev.irsd.importing.internal.listing.CsvListing;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description =
        "Print the channels of a .mat, .npz, HDF5, CSV or Touchstone file as a problem file."
            + " Without flags, list what the file holds.",
    defaultValueProvider = ImportCommand.OptionalInformation.class,
    sortOptions = false)
public final class ImportCommand implements Callable<Integer> {
  private static final List<String> CSV_FLAGS = List.of("--column", "--values");
  private static final List<String> SELECTING_FLAGS = List.of("--each", "--where");

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The channels. From an analyser: the first mode's file, or a folder of them.")
  private Path firstFile;

  @Parameters(
      index = "1..*",
      paramLabel = "MORE",
      description = "From an analyser: the files of the further modes.")
  private List<Path> furtherFiles = new ArrayList<>();

  @Mixin private RequirementFlags requirements;

  @Option(names = "--conjugate", description = "The file holds h, where a receiver gets h^H x.")
  private boolean conjugates;

  @Mixin private ArrayFlags arrays;

  @Option(
      names = "--column",
      paramLabel = "AXIS=NAME",
      description = "CSV: the column of receiver, tile, mode or antenna.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--values",
      split = ",",
      paramLabel = "NAME",
      description = "CSV: the two columns of the complex value.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--units",
      paramLabel = "NAME",
      description =
          "re-im, db-deg, db-rad, mag-deg or mag-rad, for two CSV columns or a real array's last axis."
              + " Real arrays also: amplitude, db or loss-db.")
  private @Nullable String units;

  @Option(
      names = "--each",
      split = ",",
      paramLabel = "NAME",
      description = "A problem for each index of these axes, or each value of these CSV columns.")
  private List<String> each = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "NAME=VALUE",
      description = "Only this index of an axis, counted from 0, or the CSV rows with this value.")
  private Map<String, String> where = new LinkedHashMap<>();

  @Mixin private NetworkFlags network;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (spec.commandLine().getParseResult().matchedOptions().isEmpty()) {
      ImportListing.lines(files(), network).forEach(out::println);
      return Programs.SUCCESS;
    }
    if (!isGiven("--information")) {
      throw new ParameterException(
          spec.commandLine(), "Missing required option: '--information=K'");
    }
    List<String> notes = new ArrayList<>();
    List<NamedProblem> problems = problems(notes::add);
    notes.forEach(note -> spec.commandLine().getErr().println("irsd: " + note));
    // A reader that has gone, as head does, ends the run.
    for (int at = 0; at < problems.size() && !out.checkError(); at++) {
      ProblemWriter.write(out, problems.get(at));
      out.println();
    }
    return Programs.SUCCESS;
  }

  /** Does all that the command would with these arguments, short of printing. */
  static void rehearse(List<String> arguments) {
    ImportCommand command = new ImportCommand();
    Programs.commandLine(command).parseArgs(arguments.toArray(String[]::new));
    command.problems(note -> {});
  }

  /** A view, which makes each problem as it is asked for. All have the first one's receivers. */
  private List<NamedProblem> problems(Consumer<String> notes) {
    List<NamedProblem> problems = Lists.transform(read(notes), this::problem);
    Harvesters.warning(problems.get(0).problem().receivers())
        .ifPresent(warning -> notes.accept("warning: " + warning));
    return problems;
  }

  private List<Path> files() {
    return Stream.concat(Stream.of(firstFile), furtherFiles.stream()).toList();
  }

  private List<Imported> read(Consumer<String> notes) {
    if (furtherFiles.isEmpty() && ArrayImport.reads(firstFile)) {
      refuse("a file of arrays", CSV_FLAGS, NetworkFlags.NAMES);
      return arrays.read(firstFile, conjugates, units, each, where, notes);
    }
    List<Imported> read = readText(notes);
    return conjugates
        ? Lists.transform(
            read, one -> new Imported(one.label(), one.receiverIds(), one.channels().conjugated()))
        : read;
  }

  private List<Imported> readText(Consumer<String> notes) {
    // The flags of long-form CSV also work on one analyser's file.
    boolean asksForCsv =
        furtherFiles.isEmpty()
            && Stream.concat(CSV_FLAGS.stream(), SELECTING_FLAGS.stream()).anyMatch(this::isGiven);
    if (!asksForCsv && network.claims(files())) {
      refuse("analysers' files", ArrayFlags.NAMES, CSV_FLAGS, SELECTING_FLAGS, List.of("--units"));
      return network.read(files(), notes);
    }
    try {
      refuse("CSV", ArrayFlags.NAMES, NetworkFlags.NAMES);
      return csv().read(firstFile, notes);
    } catch (InvalidInputException fault) {
      throw !asksForCsv && CsvListing.isPowerLog(firstFile)
          ? new InvalidInputException(firstFile.toString(), CsvListing.POWER_LOG_ADVICE)
          : fault;
    }
  }

  @SafeVarargs
  private void refuse(String kind, List<String>... groups) {
    for (List<String> flags : groups) {
      for (String flag : flags) {
        if (isGiven(flag)) {
          throw new InvalidInputException(flag, "does not apply to " + kind);
        }
      }
    }
  }

  private boolean isGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  private NamedProblem problem(Imported imported) {
    return new NamedProblem(
        imported.label().isEmpty() ? null : imported.label(),
        requirements.problem(imported.receiverIds(), imported.channels()));
  }

  private CsvImport csv() {
    Map<Axis, String> named = new EnumMap<>(Axis.class);
    columns.forEach((axis, name) -> named.put(Axis.named("--column", axis), name));
    return new CsvImport(
        named, values, units == null ? null : Units.named("--units", units), each, where);
  }

  /** Lets picocli pass a command without flags, which only lists the file. */
  static final class OptionalInformation implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      return argument instanceof OptionSpec option && option.longestName().equals("--information")
          ? "0"
          : null;
    }
  }
}
