package dev.irsd.sim.study;

import com.google.common.collect.Comparators;
import com.google.common.io.Resources;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.Spelling;
import dev.irsd.files.TomlFile;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.model.Objective;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads study files. Conditions pass from the file to a figure, then its sweep, then a curve. */
public final class StudyFile {
  public static final int VERSION = 1;
  public static final int MOST_DRAWS = 20_000;

  private static final int MOST_VALUES = 100;
  private static final TomlSchema SCHEMA =
      withConditions("version", "seed", "draws", "measure")
          .with("surface", SurfaceConfig.LAYOUT_SCHEMA)
          .with("codebook", SurfaceConfig.DESIGN_SCHEMA)
          .with(
              "figure",
              withConditions("name", "title", "sweep", "values", "logarithmic")
                  .with("curve", withConditions("scheme", "label", "bound"))
                  .with(
                      "claim",
                      TomlSchema.of("text", "expected", "curve", "at", "against", "against_at")));

  private final SurfaceConfig surface;
  private final List<String> schemes;
  private final Map<SurfaceLayout, ModeSums> codebooks = new HashMap<>();
  private final List<Study.Figure> figures = new ArrayList<>();
  private final List<Study.Claim> claims = new ArrayList<>();

  private StudyFile(SurfaceConfig surface, List<String> schemes) {
    this.surface = surface;
    this.schemes = schemes;
  }

  /** The paper's study, as a file. */
  public static String paper() {
    try {
      return Resources.toString(
          Resources.getResource(StudyFile.class, "paper.toml"), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Any schemes that are given replace the curves of every figure. */
  public static Study parse(String name, String text, List<String> schemes) {
    TomlSection root = TomlFile.parse(name, text, SCHEMA, VERSION);
    StudyFile file = new StudyFile(SurfaceConfig.read(root, CodebookFile::read), schemes);
    Conditions base =
        Conditions.on(file.surface.layout(), Experiment.ofFile(root)).overriddenBy(root);
    root.tables("figure").forEach(table -> file.addFigure(table, base.overriddenBy(table)));
    if (file.figures.isEmpty()) {
      throw root.fault("figure", "is missing; add a [[figure]] table with a sweep");
    }
    return new Study(
        root.longInteger("seed", 0, Integer.MAX_VALUE).orElse(1L),
        root.longInteger("draws", 2, MOST_DRAWS).orElse(200L).intValue(),
        file.codebooks,
        file.figures,
        file.claims);
  }

  private static TomlSchema withConditions(String... keys) {
    return TomlSchema.of(
            Stream.concat(Stream.of(keys), Conditions.KEYS.stream()).toArray(String[]::new))
        .with("harvester", Harvesters.SCHEMA);
  }

  private void addFigure(TomlSection table, Conditions base) {
    String sweep =
        table
            .choice(
                "sweep",
                Conditions.KEYS.stream()
                    .filter(key -> !Set.of("harvester", "objective").contains(key))
                    .toList())
            .orElseThrow(() -> table.missing("sweep"));
    String name = table.text("name").orElse(sweep).toLowerCase(Locale.ROOT);
    if (figures.stream().anyMatch(earlier -> earlier.name().equals(name))) {
      throw table.fault(
          "name",
          "an earlier figure's files are already called " + name + "; give this one its own name");
    }
    if (!name.matches("\\w[\\w-]{0,63}") || Set.of("claims", "draws").contains(name)) {
      throw table.fault(
          "name",
          "names its files, so it must be of letters, digits and hyphens, and neither claims nor draws");
    }
    List<TomlSection> steps = table.eachAs("values", sweep);
    List<Double> values = steps.stream().map(step -> step.number(sweep).orElseThrow()).toList();
    boolean isLogarithmic = table.flag("logarithmic").orElse(false);
    if (values.isEmpty()
        || values.size() > MOST_VALUES
        || !Comparators.isInStrictOrder(values, Comparator.naturalOrder())
        || (isLogarithmic && values.get(0) <= 0)) {
      throw table.fault(
          "values",
          "must be 1 to " + MOST_VALUES + " rising numbers, and above zero on a logarithmic axis");
    }
    if (sweep.equals("modes") && Collections.max(values) > surface.codebook().modes()) {
      throw table.fault(
          "values", "go past the codebook's " + surface.codebook().modes() + " modes");
    }
    List<Conditions> points = steps.stream().map(base::overriddenBy).toList();
    List<Study.Curve> curves = curves(table, points);
    Set<Objective> objectives =
        curves.stream().map(curve -> curve.points().get(0).objective()).collect(Collectors.toSet());
    if (objectives.size() > 1) {
      throw table.fault("objective", "must be the same for all curves, since they share an axis");
    }
    Study.Figure figure =
        new Study.Figure(
            name,
            table
                .text("title")
                .orElse(curves.get(0).points().get(0).quantity().noun + " against " + sweep),
            sweep,
            values,
            isLogarithmic,
            curves);
    figures.add(figure);
    for (TomlSection claim : schemes.isEmpty() ? table.tables("claim") : List.<TomlSection>of()) {
      claims.add(
          new Study.Claim(
              claim.text("text").orElseThrow(() -> claim.missing("text")),
              claim.text("expected").orElse(""),
              point(claim, figure, "curve", "at"),
              point(
                  claim,
                  figure,
                  claim.has("against") ? "against" : "curve",
                  claim.has("against_at") ? "against_at" : "at")));
    }
  }

  private List<Study.Curve> curves(TomlSection figure, List<Conditions> points) {
    List<Study.Curve> curves = new ArrayList<>();
    if (!schemes.isEmpty() || !figure.has("curve")) {
      for (String scheme : schemes.isEmpty() ? List.of(Solvers.DEFAULT) : schemes) {
        curves.add(checked(figure, new Study.Curve(scheme, scheme, false, points)));
      }
      return curves;
    }
    for (TomlSection table : figure.tables("curve")) {
      String scheme = table.choice("scheme", Schemes.names()).orElse(Solvers.DEFAULT);
      String label = Spelling.excerpt(table.text("label").orElse(scheme));
      if (label.isBlank()
          || curves.stream().anyMatch(earlier -> earlier.label().equalsIgnoreCase(label))) {
        throw table.fault("label", "must tell this curve from the figure's others");
      }
      boolean showsBound = table.flag("bound").orElse(false);
      if (showsBound && points.get(0).experiment().countsIterations()) {
        throw table.fault("bound", "has no meaning in a study that counts iterations");
      }
      curves.add(
          checked(
              table,
              new Study.Curve(
                  label,
                  scheme,
                  showsBound,
                  points.stream().map(point -> point.overriddenBy(table)).toList())));
    }
    if (curves.isEmpty()) {
      throw figure.fault("curve", "must list at least one");
    }
    return curves;
  }

  /** Refuses now what would otherwise stop the study halfway. */
  private Study.Curve checked(TomlSection table, Study.Curve curve) {
    return table.build(
        () -> {
          CellDraw draw = new CellDraw(codebooks, 0);
          for (Conditions point : curve.points()) {
            codebooks.computeIfAbsent(point.layout(), this::sumsOn);
            Schemes.check(curve.scheme(), draw, point);
          }
          return curve;
        });
  }

  private ModeSums sumsOn(SurfaceLayout layout) {
    return new ModeSums(
        surface.design() == null
            ? surface.codebook().on(layout)
            : surface.design().generate(layout));
  }

  private static Study.Point point(
      TomlSection claim, Study.Figure figure, String curveKey, String valueKey) {
    List<String> labels = figure.curves().stream().map(Study.Curve::label).toList();
    int value =
        figure.values().indexOf(claim.number(valueKey).orElseThrow(() -> claim.missing(valueKey)));
    if (value < 0) {
      throw claim.fault(valueKey, "is not among the figure's values");
    }
    return new Study.Point(
        figure.name(),
        labels.indexOf(claim.choice(curveKey, labels).orElseThrow(() -> claim.missing(curveKey))),
        value);
  }
}
