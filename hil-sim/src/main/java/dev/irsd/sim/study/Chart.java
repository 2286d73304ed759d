package dev.irsd.sim.study;

import com.google.common.primitives.Doubles;
import dev.irsd.files.Spelling;
import dev.irsd.sim.statistics.Samples;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;

/**
 * A figure as a picture: each curve's mean with its 95% interval, and its draws without an answer.
 */
final class Chart {
  /** Okabe and Ito's colours, which the colour-blind can tell apart, and two more. */
  private static final Color[] COLOURS =
      IntStream.of(
              0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x888888,
              0x6a3d9a)
          .mapToObj(Color::new)
          .toArray(Color[]::new);

  private static final Map<String, String> AXIS_TITLES =
      Map.ofEntries(
          Map.entry("min_sinr_db", "Required SINR (dB)"),
          Map.entry("min_harvest_uw", "Required harvest (µW)"),
          Map.entry("max_power_dbm", "Transmit power (dBm)"),
          Map.entry("noise_dbm", "Noise (dBm)"),
          Map.entry("antennas", "Antennas, N"),
          Map.entry("information", "Information receivers, K"),
          Map.entry("energy", "Energy receivers, J"),
          Map.entry("tiles", "Tiles, T"),
          Map.entry("tile_columns", "Columns of a tile"),
          Map.entry("tile_rows", "Rows of a tile"),
          Map.entry("every_cell_bits", "Phase bits of a cell"),
          Map.entry("direct_shadowing_db", "Shadowing of direct links (dB)"),
          Map.entry("harvester_radius_m", "Radius of the harvesters' zone (m)"),
          Map.entry("harvester_loss_db", "Further loss from surface to harvesters (dB)"),
          Map.entry("reflectivity", "Reflectivity of a cell"),
          Map.entry("modes", "Modes kept, S"),
          Map.entry("energy_weight", "Criterion 3's weight"),
          Map.entry("budget_steps", "Steps"),
          Map.entry("budget_ms", "Time budget (ms)"));

  private Chart() {}

  static byte[] png(Study.Figure figure, Results results) throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(1100)
            .height(600)
            .title(Spelling.excerpt(figure.title()))
            .xAxisTitle(AXIS_TITLES.getOrDefault(figure.sweep(), figure.sweep()))
            .yAxisTitle(figure.quantity().axisTitle)
            .build();
    style(chart.getStyler(), figure);
    IntStream.range(0, figure.curves().size())
        .forEach(curve -> addCurve(chart, figure, curve, results));
    return ChartEncoder.getBytes(chart, "png");
  }

  private static void style(XYStyler style, Study.Figure figure) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    style.setSeriesColors(COLOURS);
    style.setChartBackgroundColor(Color.WHITE);
    style.setPlotGridLinesColor(new Color(0xe4e4e4));
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendFont(font);
    style.setChartTitleFont(font.deriveFont(Font.BOLD, 17));
    style.setAxisTitleFont(font);
    style.setAxisTickLabelsFont(font);
    style.setLocale(Locale.ROOT);
    style.setErrorBarsColorSeriesColor(true);
    style.setXAxisLogarithmic(figure.isLogarithmic());
    style.setXAxisLogarithmicDecadeOnly(false);
    style.setXAxisDecimalPattern("0.###");
    if (figure.isLogarithmic()) {
      style.setXAxisTickLabelsFormattingFunction(tick -> logarithmicLabel(tick, figure.values()));
    }
    style.setXAxisMin(figure.values().get(0));
    style.setXAxisMax(figure.values().get(figure.values().size() - 1));
  }

  private static void addCurve(XYChart chart, Study.Figure figure, int curve, Results results) {
    List<Samples> samples = figure.points(curve).stream().map(results::samples).toList();
    String label =
        figure.curves().get(curve).label()
            + results.cautions(figure, curve).stream()
                .map(caution -> "\n  " + caution)
                .collect(Collectors.joining());
    XYSeries series =
        chart.addSeries(
            label,
            Doubles.toArray(figure.values()),
            samples.stream()
                .mapToDouble(own -> own.count() > 1 ? own.mean() : Double.NaN)
                .toArray(),
            samples.stream()
                .mapToDouble(own -> own.count() > 1 ? own.halfInterval() : 0)
                .toArray());
    series.setLineStyle(
        figure.curves().get(curve).showsBound() ? SeriesLines.DASH_DASH : SeriesLines.SOLID);
  }

  /** Labels on all nine ticks of a decade would run into each other. */
  private static String logarithmicLabel(double tick, List<Double> values) {
    BigDecimal rounded = BigDecimal.valueOf(tick).round(new MathContext(3)).stripTrailingZeros();
    Set<Integer> labelled =
        values.get(values.size() - 1) > 1000 * values.get(0) ? Set.of(1) : Set.of(1, 2, 5);
    return labelled.contains(rounded.unscaledValue().intValue()) ? rounded.toPlainString() : " ";
  }
}
