package dev.irsd.config;

import dev.irsd.control.SlotSchedule;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.files.internal.Goal;
import dev.irsd.model.CsiError;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;

/**
 * A slot's time and power.
 *
 * @param deadlineNs from a frame's arrival to its decision
 * @param marginNs the part of the deadline that the solver leaves unused, besides the link's time
 * @param warmUp whether the JIT is warmed before frames are accepted
 * @param objective for frames that name none
 * @param spin whether the slot thread stays awake while it waits, at the cost of a core
 */
public record SlotConfig(
    long deadlineNs,
    long marginNs,
    double maxPowerDbm,
    boolean warmUp,
    CsiError.Defaults csi,
    Objective objective,
    boolean spin) {
  private static final double NS_PER_MS = 1e6;
  private static final double MIN_DEADLINE_MS = 0.01;
  private static final double MAX_DEADLINE_MS = 3_600_000;

  public static final SlotConfig DEFAULT = ofDeadlineMs(10);

  static final TomlSchema SCHEMA =
      TomlSchema.of(
          "deadline_ms",
          "margin_ms",
          "objective",
          "max_power_dbm",
          "warm_up",
          "spin",
          "csi_error_variance",
          "outage");

  public SlotConfig {
    Limits.checkRange("deadline_ms", deadlineNs / NS_PER_MS, MIN_DEADLINE_MS, MAX_DEADLINE_MS);
    if (marginNs < 0 || marginNs >= deadlineNs) {
      throw new InvalidInputException(
          "margin_ms",
          "must be at least 0 and less than the deadline of " + deadlineNs / NS_PER_MS + " ms");
    }
    Limits.checkRange("max_power_dbm", maxPowerDbm, -200, 200);
  }

  /** Without spinning. */
  public SlotConfig(
      long deadlineNs,
      long marginNs,
      double maxPowerDbm,
      boolean warmUp,
      CsiError.Defaults csi,
      Objective objective) {
    this(deadlineNs, marginNs, maxPowerDbm, warmUp, csi, objective, false);
  }

  /** For the least power. */
  public SlotConfig(
      long deadlineNs, long marginNs, double maxPowerDbm, boolean warmUp, CsiError.Defaults csi) {
    this(deadlineNs, marginNs, maxPowerDbm, warmUp, csi, Objective.MIN_POWER);
  }

  /** This deadline, with a fifth of it as the margin and defaults for the rest. */
  public static SlotConfig ofDeadlineMs(double deadlineMs) {
    Limits.checkRange("deadline_ms", deadlineMs, MIN_DEADLINE_MS, MAX_DEADLINE_MS);
    long deadlineNs = toNs(deadlineMs);
    return new SlotConfig(
        deadlineNs, deadlineNs / 5, Problem.DEFAULT_MAX_POWER_DBM, true, CsiError.Defaults.PERFECT);
  }

  public SlotSchedule schedule() {
    return new SlotSchedule(deadlineNs, marginNs);
  }

  public SlotConfig withWarmUp(boolean wanted) {
    return new SlotConfig(deadlineNs, marginNs, maxPowerDbm, wanted, csi, objective, spin);
  }

  public SlotConfig withSpin(boolean wanted) {
    return new SlotConfig(deadlineNs, marginNs, maxPowerDbm, warmUp, csi, objective, wanted);
  }

  static SlotConfig read(TomlSection table) {
    SlotConfig base =
        table.build(
            () -> table.number("deadline_ms").map(SlotConfig::ofDeadlineMs).orElse(DEFAULT));
    long marginNs =
        table.number("margin_ms", 0, MAX_DEADLINE_MS).map(SlotConfig::toNs).orElse(base.marginNs);
    double maxPowerDbm = table.number("max_power_dbm").orElse(base.maxPowerDbm);
    boolean warmUp = table.flag("warm_up").orElse(base.warmUp);
    boolean spin = table.flag("spin").orElse(base.spin);
    Objective objective = Goal.objectiveIn(table).orElse(base.objective);
    return table.build(
        () -> {
          Goal.requirePower(objective, table.has("max_power_dbm"));
          return new SlotConfig(
              base.deadlineNs,
              marginNs,
              maxPowerDbm,
              warmUp,
              new CsiError.Defaults(
                  table.number("csi_error_variance").orElse(base.csi.variance()),
                  table.number("outage").orElse(base.csi.outage())),
              objective,
              spin);
        });
  }

  void write(TomlWriter out) {
    out.number("deadline_ms", deadlineNs / NS_PER_MS)
        .number("margin_ms", marginNs / NS_PER_MS)
        .number("max_power_dbm", maxPowerDbm)
        .flag("warm_up", warmUp)
        .number("csi_error_variance", csi.variance())
        .number("outage", csi.outage());
    if (objective != Objective.MIN_POWER) {
      // Left out otherwise, so that earlier releases still open the recordings.
      out.text("objective", objective.label());
    }
    if (spin) {
      out.flag("spin", true);
    }
  }

  private static long toNs(double ms) {
    return Math.round(ms * NS_PER_MS);
  }
}
