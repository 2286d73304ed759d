package dev.irsd.cli.internal.bench;

import dev.irsd.cli.TextTable;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.probing.PowerSearch;
import dev.irsd.probing.internal.power.Targets;
import dev.irsd.v1.ModelVerdict;
import dev.irsd.v1.PowerReading;
import dev.irsd.v1.PowerSearchMethod;
import dev.irsd.v1.PowerSearchPlan;
import dev.irsd.v1.PowerSearchResult;
import dev.irsd.v1.ProbeStep;
import dev.irsd.v1.SearchPowerRequest;
import dev.irsd.v1.SearchPowerResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code irsd search}. */
@Command(
    name = "search",
    description = {
      "Find the best pattern from an instrument's power readings, and leave it set.",
      BenchCommand.WITHOUT_DAEMON
    })
public final class SearchCommand extends BenchCommand {
  @Option(
      names = "--readings",
      paramLabel = "N",
      description =
          "The most steps to take. Default: eight for each cell, or three for each tile and mode.")
  private @Nullable Integer readings;

  @Mixin private TargetFlags targetFlags;

  private Targets targets = new Targets(List.of(0.0), List.of());

  public SearchCommand() {
    this(new Surroundings() {});
  }

  SearchCommand(Surroundings surroundings) {
    super(surroundings);
  }

  @Override
  void check(Meter meter) {
    if (readings != null) {
      Limits.checkCount("--readings", readings, PowerSearch.MOST_READINGS);
    }
    targetFlags.match(meter.receivers());
  }

  @Override
  String plan(SurfaceCells surface) {
    return "readings=" + (readings == null ? "default" : readings) + " " + targetFlags.describe();
  }

  @Override
  boolean isNulled(int receiver) {
    return targetFlags.isNulled(receiver);
  }

  @Override
  boolean setsBest() {
    return true;
  }

  @Override
  Finding run(Session session, Path log, List<List<Reading>> start)
      throws IOException, InterruptedException {
    targets = targetFlags.targets(start);
    return session
        .converse(LogRow.Kind.STEP, session.stub().searchPower(), new Script())
        .map(said -> findingOf(said.getResult(), session.progress()))
        .orElse(Finding.none(true, "the search was stopped before its first reading"));
  }

  private static Finding findingOf(PowerSearchResult result, Progress progress) {
    if (result.getModelCheck().getVerdict() == ModelVerdict.MODEL_VERDICT_DOES_NOT_FIT) {
      progress.note(
          "the readings did not fit the model of the cells; drift, coupling or several antennas can cause that");
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(
        "method",
        result.getMethod() == PowerSearchMethod.POWER_SEARCH_METHOD_MODEL ? "model" : "climb");
    facts.put("noise_db", result.getNoiseDb());
    return new Finding(Modes.of(result.getModesList()), result.getStopped(), facts, "");
  }

  private final class Script implements Session.Script<SearchPowerRequest, SearchPowerResponse> {
    @Override
    public SearchPowerRequest plan() {
      return SearchPowerRequest.newBuilder()
          .setPlan(
              PowerSearchPlan.newBuilder()
                  .addAllTargetsDb(targets.levelsDb())
                  .addAllAtMost(targets.atMost())
                  .setReadings(readings == null ? 0 : readings))
          .build();
    }

    @Override
    public @Nullable ProbeStep stepOf(SearchPowerResponse said) {
      return said.hasStep() ? said.getStep() : null;
    }

    @Override
    public SearchPowerRequest answer(List<Reading> read) {
      return SearchPowerRequest.newBuilder()
          .setReading(
              PowerReading.newBuilder()
                  .addAllLevelsDb(read.stream().map(Reading::levelDb).toList()))
          .build();
    }

    @Override
    public String detail(SearchPowerResponse said) {
      List<Double> marginsDb = said.getProgress().getMarginsDbList();
      return marginsDb.isEmpty()
          ? ""
          : IntStream.range(0, marginsDb.size())
              .mapToDouble(
                  i ->
                      targets.levelsDb().get(i)
                          + (targets.atMost().get(i) ? -1 : 1) * marginsDb.get(i))
              .limit(4)
              .mapToObj(levelDb -> TextTable.decimal(levelDb, 1))
              .collect(Collectors.joining(" ", ", best ", " dB"));
    }
  }
}
