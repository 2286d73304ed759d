package dev.irsd.cli;

import dev.irsd.config.PreselectionSettings;
import dev.irsd.config.SolverConfig;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin that chooses the solver and its pre-selection. */
public final class SolverFlags {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of: ${COMPLETION-CANDIDATES}. Default: " + Solvers.DEFAULT + ".")
  private @Nullable String name;

  @Option(
      names = "--preselect-size",
      paramLabel = "MODES",
      description = "Search only this many modes.")
  private @Nullable Integer size;

  @Option(
      names = "--preselect-threshold",
      paramLabel = "X",
      description =
          "Search only modes whose channel norm reaches X; for per_receiver, X is a share of"
              + " each receiver's best norm.")
  private @Nullable Double threshold;

  @Option(
      names = "--preselect-criterion",
      paramLabel = "NAME",
      description = "strongest (1), per_receiver (2, the default) or weighted (3).")
  private @Nullable String criterion;

  @Option(
      names = "--preselect-energy-weight",
      paramLabel = "X",
      description = "For weighted: the factor on energy receivers' norms.")
  private @Nullable Double energyWeight;

  @Option(
      names = "--gap-tolerance",
      paramLabel = "X",
      description = "Stop within this share of the bound. Default: 0.001.")
  private @Nullable Double gapTolerance;

  @Option(
      names = "--switch-threshold-db",
      paramLabel = "X",
      description = "Leave the surface alone unless switching saves more. Default: 0.")
  private @Nullable Double switchThresholdDb;

  public boolean isGiven() {
    return Stream.of(
            name, size, threshold, criterion, energyWeight, gapTolerance, switchThresholdDb)
        .anyMatch(Objects::nonNull);
  }

  /** The given settings with the flags laid over them. Pre-selection is replaced as a whole. */
  public SolverConfig applyTo(SolverConfig base) {
    String chosen = name == null ? base.name() : Spelling.choose("--solver", name, Solvers.names());
    SolverOptions options = applyTo(base.options());
    return new SolverConfig(
        chosen,
        Programs.namingFlags(
            () ->
                options
                    .withGapTolerance(
                        Objects.requireNonNullElse(gapTolerance, options.gapTolerance()))
                    .withSwitchThresholdDb(
                        Objects.requireNonNullElse(
                            switchThresholdDb, options.switchThresholdDb()))));
  }

  private SolverOptions applyTo(SolverOptions base) {
    if (criterion == null && size == null && threshold == null && energyWeight == null) {
      return base;
    }
    try {
      return base.withPreselection(
          new PreselectionSettings(criterion, size, threshold, energyWeight).resolve());
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--preselect-" + e.place().replace('_', '-'), e.reason());
    }
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Solvers.names().iterator();
    }
  }
}
