package dev.irsd.cli.internal;

import dev.irsd.cli.Programs;
import dev.irsd.files.Spelling;
import dev.irsd.files.internal.Goal;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin that makes a problem of bare channels. The defaults are the paper's. */
public final class RequirementFlags {
  @Option(
      names = "--information",
      required = true,
      paramLabel = "K",
      description = "The first K receivers decode, and the others harvest.")
  private int decoders;

  @Option(
      names = "--min-sinr-db",
      split = ",",
      paramLabel = "X",
      description = "One value, or one for each information receiver. Default: 10.")
  private List<Double> minSinrsDb = new ArrayList<>();

  @Option(
      names = "--noise-dbm",
      split = ",",
      paramLabel = "X",
      description = "Likewise. Default: -100.")
  private List<Double> noisesDbm = new ArrayList<>();

  @Option(
      names = "--min-harvest-uw",
      split = ",",
      paramLabel = "X",
      description = "One value, or one for each energy receiver. Default: 10.")
  private List<Double> minHarvestsUw = new ArrayList<>();

  @Option(names = "--harvester", paramLabel = "NAME", description = Harvesters.FLAG_HELP)
  private String harvester = "paper";

  /** Read once, since the file may be a pipe and there may be many problems. */
  private @Nullable Harvester curve;

  @Option(
      names = "--csi-error-variance",
      split = ",",
      paramLabel = "X",
      description = "One value, or one for each receiver. Default: 0.")
  private List<Double> variances = new ArrayList<>();

  @Option(names = "--outage", paramLabel = "X", description = "Default: ${DEFAULT-VALUE}.")
  private double outage = CsiError.DEFAULT_OUTAGE;

  @Option(names = "--objective", paramLabel = "NAME", description = GoalFlags.OBJECTIVE_HELP)
  private String objective = Objective.MIN_POWER.label();

  @Option(names = "--max-power-dbm", paramLabel = "X", description = "Default: ${DEFAULT-VALUE}.")
  private double maxPowerDbm = Problem.DEFAULT_MAX_POWER_DBM;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  /** Without ids, the receivers are called ir0, ir1 and so on, and then er0 and so on. */
  public Problem problem(List<String> ids, Channels channels) {
    int count = channels.receivers();
    Limits.checkRange("--information", decoders, 0, count);
    List<Double> sinrsDb = spread("--min-sinr-db", minSinrsDb, 10, decoders);
    List<Double> noises = spread("--noise-dbm", noisesDbm, -100, decoders);
    List<Double> harvestsUw = spread("--min-harvest-uw", minHarvestsUw, 10, count - decoders);
    variances.forEach(variance -> CsiError.checkVariance("--csi-error-variance", variance));
    Harvester chosen = curve == null ? Harvesters.ofFlag("--harvester", harvester) : curve;
    curve = chosen;
    for (String id : ids) {
      Limits.checkId("the receiver \"" + Spelling.excerpt(id) + "\"", id);
    }
    return Programs.namingFlags(
        () -> {
          List<Receiver> receivers = new ArrayList<>();
          for (int i = 0; i < count; i++) {
            String id =
                !ids.isEmpty() ? ids.get(i) : i < decoders ? "ir" + i : "er" + (i - decoders);
            receivers.add(
                i < decoders
                    ? new InformationReceiver(id, sinrsDb.get(i), noises.get(i), false)
                    : new EnergyReceiver(id, harvestsUw.get(i - decoders), chosen));
          }
          boolean givesPower =
              spec.commandLine().getParseResult().hasMatchedOption("--max-power-dbm");
          Goal goal =
              new Goal(
                  Goal.objectiveNamed("--objective", objective), givesPower ? maxPowerDbm : null);
          return goal.apply(
              new Problem(receivers, channels)
                  .withCsiError(
                      new CsiError(spread("--csi-error-variance", variances, 0, count), outage)));
        });
  }

  private static List<Double> spread(String flag, List<Double> given, double usual, int count) {
    if (given.size() > 1 && given.size() != count) {
      throw new InvalidInputException(
          flag, "has " + given.size() + " values, but applies to " + count + " receivers");
    }
    return given.size() > 1
        ? given
        : Collections.nCopies(count, given.isEmpty() ? usual : given.get(0));
  }
}
