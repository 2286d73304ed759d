package dev.irsd.sim.study;

import dev.irsd.cli.TextTable;
import dev.irsd.model.Decibels;
import dev.irsd.sim.statistics.Samples;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every trial of a study, and its tables. The first row of a table is its header. */
public final class Results {
  private final Study study;
  private final Map<Study.Point, List<SchemeOutcome>> trials = new HashMap<>();

  Results(Study study) {
    this.study = study;
  }

  Study study() {
    return study;
  }

  /** In the order of the draws. */
  void add(Study.Point point, SchemeOutcome schemeOutcome) {
    trials.computeIfAbsent(point, unused -> new ArrayList<>()).add(schemeOutcome);
  }

  /** For each draw, or NaN. In a figure of margins it is in dB, and iterations are plain counts. */
  List<Double> dbm(Study.Point point) {
    Study.Figure figure =
        study.figures().stream()
            .filter(own -> own.name().equals(point.figure()))
            .findFirst()
            .orElseThrow();
    return trials(point).stream()
        .map(
            schemeOutcome ->
                schemeOutcome.level(
                    figure.quantity(), figure.curves().get(point.curve()).showsBound()))
        .toList();
  }

  Samples samples(Study.Point point) {
    Samples samples = new Samples();
    dbm(point).forEach(samples::add);
    return samples;
  }

  /** What a reader of a curve must know: how many draws had no answer, or were cut short. */
  List<String> cautions(Study.Figure figure, int curve) {
    List<String> cautions = new ArrayList<>();
    range(figure, curve, Results::isUnanswered)
        .ifPresent(count -> cautions.add("no answer in " + count));
    if (!figure.sweep().startsWith("budget_")) {
      range(figure, curve, SchemeOutcome::wasStopped)
          .ifPresent(count -> cautions.add("budget ended in " + count));
    }
    return cautions;
  }

  /** A line for each curve that has any cautions. */
  public List<String> cautions() {
    List<String> lines = new ArrayList<>();
    for (Study.Figure figure : study.figures()) {
      for (int curve = 0; curve < figure.curves().size(); curve++) {
        List<String> own = cautions(figure, curve);
        if (!own.isEmpty()) {
          lines.add(
              figure.name()
                  + ", "
                  + figure.curves().get(curve).label()
                  + ": "
                  + String.join("; ", own));
        }
      }
    }
    return lines;
  }

  List<List<String>> summary(Study.Figure figure) {
    List<List<String>> rows = new ArrayList<>(List.of(summaryHeader(figure)));
    for (Study.Point point : figure.points()) {
      Samples samples = samples(point);
      rows.add(
          List.of(
              figure.curves().get(point.curve()).label(),
              value(figure, point),
              decimal(samples.mean()),
              decimal(samples.halfInterval()),
              decimal(samples.median()),
              decimal(study.countsIterations() ? largest(point) : dbOfMean(point)),
              "" + study.draws(),
              "" + count(point, Results::isUnanswered),
              "" + count(point, SchemeOutcome::isProven),
              "" + count(point, SchemeOutcome::wasStopped)));
    }
    return rows;
  }

  private static List<String> summaryHeader(Study.Figure figure) {
    Quantity quantity = figure.quantity();
    return List.of(
        "curve",
        figure.sweep(),
        "mean_" + quantity.column,
        "interval_" + quantity.unit,
        "median_" + quantity.column,
        switch (quantity) {
          case POWER -> "dbm_of_mean_w";
          case MARGIN -> "db_of_mean_margin";
          case ITERATIONS -> "most_iterations";
        },
        "draws",
        "no_answer",
        "proven_optimal",
        "stopped_by_budget");
  }

  private double largest(Study.Point point) {
    return dbm(point).stream().filter(Double::isFinite).max(Double::compare).orElse(Double.NaN);
  }

  private double dbOfMean(Study.Point point) {
    return Decibels.fromRatio(
        dbm(point).stream()
            .filter(Double::isFinite)
            .mapToDouble(Decibels::toRatio)
            .average()
            .orElse(Double.NaN));
  }

  /** Each difference is over the draws that both sides answered. */
  public List<List<String>> claims() {
    String unit = mainQuantity().unit;
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "claim",
                    "expected",
                    "measured_" + unit,
                    "interval_" + unit,
                    "draws_compared",
                    "draws")));
    for (Study.Claim claim : study.claims()) {
      Samples differences = new Samples();
      List<Double> own = dbm(claim.point());
      List<Double> other = dbm(claim.against());
      IntStream.range(0, own.size())
          .forEach(draw -> differences.add(own.get(draw) - other.get(draw)));
      rows.add(
          List.of(
              claim.text(),
              claim.expected(),
              decimal(differences.mean()),
              decimal(differences.halfInterval()),
              "" + differences.count(),
              "" + study.draws()));
    }
    return rows;
  }

  Stream<List<String>> everyDraw() {
    return Stream.concat(
        Stream.of(drawRow("figure", "curve", "value", "draw", mainQuantity().column, "margin_db")),
        study.figures().stream()
            .flatMap(figure -> figure.points().stream().flatMap(point -> drawRows(figure, point))));
  }

  private Stream<List<String>> drawRows(Study.Figure figure, Study.Point point) {
    String label = figure.curves().get(point.curve()).label();
    String value = value(figure, point);
    List<Double> dbm = dbm(point);
    boolean showsMargin = figure.quantity() == Quantity.MARGIN;
    return IntStream.range(0, dbm.size())
        .mapToObj(
            draw ->
                drawRow(
                    figure.name(),
                    label,
                    value,
                    "" + draw,
                    showsMargin ? "" : decimal(dbm.get(draw)),
                    showsMargin ? decimal(dbm.get(draw)) : ""));
  }

  private Quantity mainQuantity() {
    return study.countsIterations() ? Quantity.ITERATIONS : Quantity.POWER;
  }

  /** The last cell is the margin, which only a study of margins has a column for. */
  private List<String> drawRow(String... cells) {
    boolean hasMargins =
        study.figures().stream().anyMatch(figure -> figure.quantity() == Quantity.MARGIN);
    return List.of(cells).subList(0, cells.length - (hasMargins ? 0 : 1));
  }

  private Optional<String> range(Study.Figure figure, int curve, Predicate<SchemeOutcome> test) {
    LongSummaryStatistics counts =
        figure.points(curve).stream().mapToLong(point -> count(point, test)).summaryStatistics();
    String least = counts.getMin() == counts.getMax() ? "" : counts.getMin() + " to ";
    return counts.getMax() == 0
        ? Optional.empty()
        : Optional.of(least + counts.getMax() + " of " + study.draws());
  }

  private long count(Study.Point point, Predicate<SchemeOutcome> test) {
    return trials(point).stream().filter(test).count();
  }

  private static boolean isUnanswered(SchemeOutcome schemeOutcome) {
    return Double.isNaN(schemeOutcome.powerW());
  }

  private List<SchemeOutcome> trials(Study.Point point) {
    return Objects.requireNonNull(trials.get(point));
  }

  private static String value(Study.Figure figure, Study.Point point) {
    return BigDecimal.valueOf(figure.values().get(point.value()))
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String decimal(double value) {
    return Double.isFinite(value) ? TextTable.decimal(value, 3) : "";
  }
}
