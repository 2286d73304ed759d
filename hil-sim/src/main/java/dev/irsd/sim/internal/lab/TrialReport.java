package dev.irsd.sim.internal.lab;

import dev.irsd.cli.TextTable;
import dev.irsd.files.JsonLines;
import dev.irsd.sim.statistics.Samples;
import java.io.PrintWriter;
import java.util.Optional;

/** Sums up the draws of one command, beside the benchmark's target where that applies. */
public final class TrialReport {
  private final Samples lossesDb = new Samples();
  private final Samples sweeps = new Samples();
  private final Samples metPercent = new Samples();
  private final boolean isSounding;
  private final Optional<Double> conditionsTargetDb;

  private TrialReport(boolean isSounding, Optional<Double> targetDb, LabSettings settings) {
    this.isSounding = isSounding;
    this.conditionsTargetDb = targetDb.filter(target -> settings.areTheBenchmarks());
  }

  public static TrialReport ofSearch(LabSettings settings, int readings) {
    return new TrialReport(false, QualityTargets.searchLossDb(readings), settings);
  }

  public static TrialReport ofSounding(LabSettings settings) {
    return new TrialReport(true, Optional.of(QualityTargets.SOUNDING_LOSS_DB), settings);
  }

  public void add(Trials.Outcome outcome) {
    lossesDb.add(outcome.lossDb());
    sweeps.add((double) outcome.sweeps());
    metPercent.add(outcome.met() ? 100 : 0);
  }

  /** Whether the target is missed, or no draw gave an answer. */
  public boolean failed() {
    return missesTarget() || lossesDb.count() == 0;
  }

  boolean missesTarget() {
    return targetDb().isPresent()
        && !(isSounding
            ? QualityTargets.soundingMeets(
                metPercent.mean(), lossesDb.mean(), sweeps.percentile(100))
            : lossesDb.mean() <= targetDb().orElseThrow());
  }

  public void print(PrintWriter out) {
    if (sweeps.count() == 1) {
      out.println(oneDraw());
      return;
    }
    TextTable table =
        new TextTable(
            TextTable.left(sweeps.count() + " simulated draws"),
            TextTable.right("measured"),
            TextTable.right("target"));
    table.add(
        isSounding ? "Mean dB above perfect CSI" : "Mean dB below the optimum",
        lossesDb.meanWithInterval(),
        targetDb().map(Object::toString).orElse(""));
    table.add("Worst draw, dB", TextTable.decimal(lossesDb.percentile(100), 2), "");
    table.add(
        "Most sweeps in a draw",
        Long.toString(mostSweeps()),
        soundingTarget(QualityTargets.SOUNDING_MEASUREMENTS));
    if (isSounding) {
      table.add(
          "Draws with requirements met, %",
          TextTable.decimal(metPercent.mean(), 1),
          soundingTarget(QualityTargets.SOUNDING_MET_PERCENT));
    }
    table.print(out);
    if (targetDb().isPresent()) {
      out.println(missesTarget() ? "The target is MISSED." : "The target is met.");
    }
  }

  public String json() {
    return JsonLines.object(
        out -> {
          out.writeStringField("run", isSounding ? "sound" : "search");
          out.writeNumberField("draws", sweeps.count());
          JsonLines.writeFinite(out, "mean_loss_db", lossesDb.mean());
          JsonLines.writeFinite(out, "half_interval_db", lossesDb.halfInterval());
          JsonLines.writeFinite(out, "worst_loss_db", lossesDb.percentile(100));
          out.writeNumberField("most_sweeps", mostSweeps());
          if (isSounding) {
            out.writeNumberField("met_percent", metPercent.mean());
          }
          if (targetDb().isPresent()) {
            out.writeNumberField("target_db", targetDb().orElseThrow());
            out.writeBooleanField("target_met", !missesTarget());
          }
        });
  }

  private String oneDraw() {
    String lossDb = TextTable.decimal(lossesDb.mean(), 2);
    String start = "After " + mostSweeps() + " sweeps, ";
    if (!isSounding) {
      return start + "the simulated board really is " + lossDb + " dB below the exact optimum.";
    }
    if (lossesDb.count() == 0) {
      return start + "the sounding gave no solution.";
    }
    return "%sthe solution needs %s dB more power than with perfect CSI, and %s on the true channel."
        .formatted(start, lossDb, metPercent.mean() > 0 ? "holds" : "falls short");
  }

  /** The targets are for means, so one draw cannot miss them. */
  private Optional<Double> targetDb() {
    return conditionsTargetDb.filter(target -> sweeps.count() > 1);
  }

  private String soundingTarget(int value) {
    return isSounding && targetDb().isPresent() ? Integer.toString(value) : "";
  }

  private long mostSweeps() {
    return Math.round(sweeps.percentile(100));
  }
}
