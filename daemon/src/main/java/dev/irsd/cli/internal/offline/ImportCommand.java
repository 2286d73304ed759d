package dev.irsd.cli.internal.offline;

import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.RequirementFlags;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.importing.ArrayImport;
import dev.irsd.importing.Axis;
import dev.irsd.importing.CsvImport;
import dev.irsd.importing.Imported;
import dev.irsd.importing.Units;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description =
        "Print the channels of a .mat, .npz, HDF5, CSV or Touchstone file as a problem file.",
    sortOptions = false)
public final class ImportCommand implements Callable<Integer> {
  private static final List<String> ARRAY_FLAGS =
      List.of(
          "--direct", "--tiles", "--no-direct", "--direct-axes", "--tiles-axes", "--direct-units");
  private static final List<String> CSV_FLAGS =
      List.of("--column", "--values", "--each", "--where");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The channels. From an analyser: a file for each mode, or their folder.")
  private List<Path> files = new ArrayList<>();

  @Mixin private RequirementFlags requirements;

  @Option(names = "--conjugate", description = "The file holds h, where a receiver gets h^H x.")
  private boolean conjugates;

  @Option(
      names = "--direct",
      paramLabel = "NAME",
      description = "Arrays: the direct channel's variable. Default: direct.")
  private String directName = "direct";

  @Option(
      names = "--tiles",
      paramLabel = "NAME",
      description = "Arrays: the tiles' variable. Default: tiles.")
  private String tilesName = "tiles";

  @Option(names = "--no-direct", description = "Arrays: the direct channel is zero.")
  private boolean lacksDirect;

  @Option(
      names = "--direct-axes",
      split = ",",
      paramLabel = "AXIS",
      defaultValue = "receiver,antenna",
      description = "Arrays. Default: ${DEFAULT-VALUE}.")
  private List<String> directAxes = new ArrayList<>();

  @Option(
      names = "--tiles-axes",
      split = ",",
      paramLabel = "AXIS",
      defaultValue = "receiver,tile,mode,antenna",
      description =
          "Arrays. Default: ${DEFAULT-VALUE}. An axis named slot gives a problem for each.")
  private List<String> tilesAxes = new ArrayList<>();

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
      names = "--direct-units",
      paramLabel = "NAME",
      description = "Arrays: the direct channel's units, if they differ.")
  private @Nullable String directUnits;

  @Option(
      names = "--each",
      split = ",",
      paramLabel = "NAME",
      description = "CSV: a problem for each value of these columns.")
  private List<String> each = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "NAME=VALUE",
      description = "CSV: only the rows with this value.")
  private Map<String, String> where = new LinkedHashMap<>();

  @Mixin private NetworkFlags network;

  @Override
  public Integer call() {
    List<String> notes = new ArrayList<>();
    List<NamedProblem> problems = read(notes::add).stream().map(this::problem).toList();
    problems.stream()
        .flatMap(named -> Harvesters.warning(named.problem().receivers()).stream())
        .findFirst()
        .ifPresent(warning -> notes.add("warning: " + warning));
    notes.forEach(note -> spec.commandLine().getErr().println("irsd: " + note));
    problems.forEach(problem -> spec.commandLine().getOut().println(ProblemFile.line(problem)));
    return Programs.SUCCESS;
  }

  private List<Imported> read(Consumer<String> notes) {
    Path file = files.get(0);
    if (files.size() == 1 && ArrayImport.reads(file)) {
      refuse("a file of arrays", CSV_FLAGS, NetworkFlags.NAMES);
      return arrays().read(file, notes);
    }
    // The flags of long-form CSV also work on one analyser's file.
    boolean asksForCsv = files.size() == 1 && CSV_FLAGS.stream().anyMatch(this::isGiven);
    if (!asksForCsv && network.claims(files)) {
      refuse("analysers' files", ARRAY_FLAGS, CSV_FLAGS, List.of("--units"));
      return network.read(files, notes);
    }
    refuse("CSV", ARRAY_FLAGS, NetworkFlags.NAMES);
    return csv().read(file, notes);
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
    Channels channels = conjugates ? imported.channels().conjugated() : imported.channels();
    return new NamedProblem(
        imported.label().isEmpty() ? null : imported.label(),
        requirements.problem(imported.receiverIds(), channels));
  }

  private ArrayImport arrays() {
    return new ArrayImport(
        lacksDirect ? null : directName,
        directAxes.stream().map(axis -> Axis.named("--direct-axes", axis)).toList(),
        tilesName,
        tilesAxes.stream().map(axis -> Axis.named("--tiles-axes", axis)).toList(),
        units,
        directUnits);
  }

  private CsvImport csv() {
    Map<Axis, String> named = new EnumMap<>(Axis.class);
    columns.forEach((axis, name) -> named.put(Axis.named("--column", axis), name));
    return new CsvImport(
        named, values, units == null ? null : Units.named("--units", units), each, where);
  }
}
