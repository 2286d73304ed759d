package dev.irsd.cli.internal.bench;

import dev.irsd.cli.TextTable;
import dev.irsd.codebook.Codebook;
import dev.irsd.files.ModePicture;
import dev.irsd.files.Spelling;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.Modes;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;

/** Draws a run: each reading in turn, the starting and the best level, and the best pattern. */
final class RunPlot {
  private static final int LEFT = 75;
  private static final int TOP = 80;
  private static final int WIDTH = 700;
  private static final int HEIGHT = 400;
  private static final int CHART_WIDTH = LEFT + WIDTH + 25;
  private static final int LEGEND_ROW = 20;
  private static final int LEGEND_COLUMNS = 2;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  private final Summary run;
  private final double tickDb;
  private final double lowDb;
  private final double highDb;

  private RunPlot(Summary run) {
    this.run = run;
    DoubleSummaryStatistics range =
        Stream.of(
                run.start().stream(),
                run.best().stream(),
                run.steps().stream().map(StepReader.Taken::readings))
            .flatMap(Function.identity())
            .flatMap(List::stream)
            .mapToDouble(Reading::levelDb)
            .summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 0 : range.getMax();
    tickDb = tick(most - least);
    lowDb = tickDb * Math.floor(least / tickDb - 0.1);
    highDb = tickDb * Math.ceil(most / tickDb + 0.1);
  }

  static byte[] png(Summary run) throws IOException {
    System.setProperty("java.awt.headless", "true");
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(new RunPlot(run).draw(), "png", png);
    return png.toByteArray();
  }

  private BufferedImage draw() {
    BufferedImage pattern = pattern();
    int legendRows = (run.receivers().size() + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS;
    BufferedImage image =
        new BufferedImage(
            CHART_WIDTH + (pattern == null ? 0 : pattern.getWidth()),
            TOP + HEIGHT + 65 + LEGEND_ROW * legendRows,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    if (pattern != null) {
      pen.drawImage(pattern, CHART_WIDTH, 0, null);
    }
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 18));
    pen.drawString("irsd " + run.command() + ": " + run.steps().size() + " readings", LEFT, 34);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    pen.drawString("Level in dB; dashed at the start, solid in the best pattern", LEFT, TOP - 12);
    drawAxes(pen);
    for (int receiver = 0; receiver < run.receivers().size(); receiver++) {
      drawReceiver(pen, receiver);
    }
    pen.dispose();
    return image;
  }

  private @Nullable BufferedImage pattern() {
    Modes best = run.finding().best();
    SurfaceCells surface = run.surface();
    if (best == null || !surface.hasLevels()) {
      return null;
    }
    double[] turns =
        Arrays.stream(surface.levels(best))
            .mapToDouble(level -> level / (double) (1 << surface.phaseBits()))
            .toArray();
    return ModePicture.drawPhases(
        new Codebook(surface.layout().withTiles(1, 1), surface.phaseBits(), turns),
        0,
        "Best pattern");
  }

  private void drawAxes(Graphics2D pen) {
    for (int line = 0; lowDb + line * tickDb <= highDb; line++) {
      double levelDb = lowDb + line * tickDb;
      String label = TextTable.decimal(levelDb, 0);
      pen.setColor(new Color(0xe0e0e0));
      pen.drawLine(LEFT, y(levelDb), LEFT + WIDTH, y(levelDb));
      pen.setColor(Color.BLACK);
      pen.drawString(label, LEFT - 8 - pen.getFontMetrics().stringWidth(label), y(levelDb) + 5);
    }
    for (int step = 0; step < run.steps().size(); step += tick(run.steps().size())) {
      pen.drawLine(x(step), TOP + HEIGHT, x(step), TOP + HEIGHT + 5);
      drawCentred(pen, Integer.toString(step), x(step), TOP + HEIGHT + 20);
    }
    drawCentred(pen, "Step", LEFT + WIDTH / 2, TOP + HEIGHT + 40);
    pen.drawRect(LEFT, TOP, WIDTH, HEIGHT);
  }

  private void drawReceiver(Graphics2D pen, int receiver) {
    pen.setColor(new Color(COLOURS[receiver % COLOURS.length]));
    int size = run.steps().size() > 300 ? 3 : 6;
    for (int step = 0; step < run.steps().size(); step++) {
      List<Reading> readings = run.steps().get(step).readings();
      if (!readings.isEmpty()) {
        pen.fillOval(
            x(step) - size / 2, y(readings.get(receiver).levelDb()) - size / 2, size, size);
      }
    }
    drawLevel(pen, run.startDb(receiver), new float[] {8, 6});
    drawLevel(pen, run.bestDb(receiver), new float[] {1, 0});
    pen.drawString(
        Spelling.excerpt(run.receivers().get(receiver))
            + ": gain "
            + TextTable.decimal(run.bestDb(receiver) - run.startDb(receiver), 1)
            + " dB",
        LEFT + receiver % LEGEND_COLUMNS * WIDTH / LEGEND_COLUMNS,
        TOP + HEIGHT + 62 + LEGEND_ROW * (receiver / LEGEND_COLUMNS));
  }

  private void drawLevel(Graphics2D pen, double levelDb, float[] dashes) {
    if (Double.isFinite(levelDb)) {
      pen.setStroke(
          new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      pen.drawLine(LEFT, y(levelDb), LEFT + WIDTH, y(levelDb));
    }
  }

  private static void drawCentred(Graphics2D pen, String text, int x, int y) {
    pen.drawString(text, x - pen.getFontMetrics().stringWidth(text) / 2, y);
  }

  /** The least of 1, 2, 5, 10 and so on that cuts the span into at most eight parts. */
  private static int tick(double span) {
    int tick = 1;
    for (int i = 0; span / tick > 8 && tick < 1e8; i++) {
      tick = i % 3 == 1 ? tick * 5 / 2 : tick * 2;
    }
    return tick;
  }

  private int x(int step) {
    return LEFT + (int) (WIDTH * (step + 0.5) / run.steps().size());
  }

  private int y(double levelDb) {
    return TOP + (int) (HEIGHT * (highDb - levelDb) / (highDb - lowDb));
  }
}
