package dev.irsd.files;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.DoubleFunction;

/** Draws one mode: each cell's phase, and where the tile sends a wave that meets it head-on. */
public final class ModePicture {
  private static final int PANEL = 400;
  private static final int MARGIN = 50;
  private static final int TOP = 80;
  private static final int RANGE_DB = 30;
  private static final Color[] HEAT = {
    new Color(0x10102a),
    new Color(0x5b2a86),
    new Color(0xd04a4a),
    new Color(0xfca23a),
    new Color(0xfffcd0)
  };

  private ModePicture() {}

  public static BufferedImage draw(Codebook codebook, int mode) {
    BufferedImage image = blank(2);
    Graphics2D pen =
        drawFirstPanel(
            image, codebook, mode, "Mode " + mode + " of codebook " + codebook.fingerprintHex());
    pen.setColor(Color.BLACK);
    pen.drawString(
        "Array gain for a wave from broadside; rings at 30° and 60°", 2 * MARGIN + PANEL, TOP - 12);
    drawScale(pen, 2 * MARGIN + PANEL, ModePicture::heatColour, "-" + RANGE_DB + " dB", "0 dB");
    drawBeam(image, pen, codebook, mode);
    pen.dispose();
    return image;
  }

  /** The cells' phases alone. */
  public static BufferedImage drawPhases(Codebook codebook, int mode, String title) {
    BufferedImage image = blank(1);
    drawFirstPanel(image, codebook, mode, title).dispose();
    return image;
  }

  private static BufferedImage blank(int panels) {
    return new BufferedImage(
        MARGIN + panels * (PANEL + MARGIN), TOP + PANEL + 70, BufferedImage.TYPE_INT_RGB);
  }

  private static Graphics2D drawFirstPanel(
      BufferedImage image, Codebook codebook, int mode, String title) {
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 18));
    pen.drawString(title, MARGIN, 34);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    pen.drawString("Phase of each cell, from the front", MARGIN, TOP - 12);
    drawScale(pen, MARGIN, ModePicture::phaseColour, "0°", "360°");
    drawCells(pen, codebook, mode);
    return pen;
  }

  private static void drawCells(Graphics2D pen, Codebook codebook, int mode) {
    int columns = codebook.layout().columnsPerTile();
    CellSize size = codebook.layout().cellSize();
    double aspect = size.heightWavelengths() / size.widthWavelengths();
    double width = PANEL / Math.max(columns, aspect * codebook.layout().rowsPerTile());
    double height = aspect * width;
    for (int cell = 0; cell < codebook.layout().cellsPerTile(); cell++) {
      int row = cell / columns;
      pen.setColor(phaseColour(codebook.state(mode, cell).phaseDeg() / 360));
      int column = cell % columns;
      pen.fillRect(
          MARGIN + (int) (column * width),
          TOP + (int) (row * height),
          filled(column, width),
          filled(row, height));
    }
  }

  /** The pixels up to the next cell, less a gap if cells are large enough. */
  private static int filled(int index, double pitch) {
    int pixels = (int) ((index + 1) * pitch) - (int) (index * pitch);
    return pitch >= 6 ? pixels - 1 : Math.max(1, pixels);
  }

  private static void drawBeam(BufferedImage image, Graphics2D pen, Codebook codebook, int mode) {
    int left = 2 * MARGIN + PANEL;
    for (int x = 0; x < PANEL; x++) {
      double across = (2 * x + 1.0) / PANEL - 1;
      double[] rows = rowSums(codebook, mode, across);
      for (int y = 0; y < PANEL; y++) {
        double down = (2 * y + 1.0) / PANEL - 1;
        if (across * across + down * down <= 1) {
          image.setRGB(
              left + x,
              TOP + y,
              heatColour(1 + gainDb(codebook.layout(), rows, down) / RANGE_DB).getRGB());
        }
      }
    }
    pen.setColor(new Color(255, 255, 255, 110));
    for (int degrees = 30; degrees <= 60; degrees += 30) {
      int radius = (int) (PANEL * Math.sin(Math.toRadians(degrees)) / 2);
      pen.drawOval(left + PANEL / 2 - radius, TOP + PANEL / 2 - radius, 2 * radius, 2 * radius);
    }
  }

  /** Each row's complex sum, towards a direction cosine across the tile. */
  private static double[] rowSums(Codebook codebook, int mode, double across) {
    SurfaceLayout layout = codebook.layout();
    double[] sums = new double[2 * layout.rowsPerTile()];
    for (int cell = 0; cell < layout.cellsPerTile(); cell++) {
      int row = cell / layout.columnsPerTile();
      CellState state = codebook.state(mode, cell);
      double placeWavelengths =
          cell % layout.columnsPerTile() * layout.cellSize().widthWavelengths();
      double phaseRad = Math.toRadians(state.phaseDeg()) + 2 * Math.PI * placeWavelengths * across;
      double amplitude = state.amplitude();
      sums[2 * row] += amplitude * Math.cos(phaseRad);
      sums[2 * row + 1] += amplitude * Math.sin(phaseRad);
    }
    return sums;
  }

  private static double gainDb(SurfaceLayout layout, double[] rows, double down) {
    double re = 0;
    double im = 0;
    for (int row = 0; row < layout.rowsPerTile(); row++) {
      double phaseRad = 2 * Math.PI * row * layout.cellSize().heightWavelengths() * down;
      re += rows[2 * row] * Math.cos(phaseRad) - rows[2 * row + 1] * Math.sin(phaseRad);
      im += rows[2 * row] * Math.sin(phaseRad) + rows[2 * row + 1] * Math.cos(phaseRad);
    }
    return 20 * Math.log10(Math.hypot(re, im) / layout.cellsPerTile());
  }

  private static void drawScale(
      Graphics2D pen, int left, DoubleFunction<Color> colours, String least, String most) {
    for (int x = 0; x < PANEL; x++) {
      pen.setColor(colours.apply((double) x / PANEL));
      pen.fillRect(left + x, TOP + PANEL + 16, 1, 14);
    }
    pen.setColor(Color.BLACK);
    pen.drawString(least, left, TOP + PANEL + 48);
    pen.drawString(most, left + PANEL - pen.getFontMetrics().stringWidth(most), TOP + PANEL + 48);
  }

  /** Brightness turns with the hue, so that opposite phases differ in grey too. */
  private static Color phaseColour(double turns) {
    return Color.getHSBColor(
        (float) (0.62 + turns), 0.6f, (float) (0.72 - 0.25 * Math.cos(2 * Math.PI * turns)));
  }

  private static Color heatColour(double share) {
    double position = Math.max(0, Math.min(0.9999, share)) * (HEAT.length - 1);
    float[] low = HEAT[(int) position].getRGBColorComponents(null);
    float[] high = HEAT[(int) position + 1].getRGBColorComponents(null);
    float part = (float) (position % 1);
    return new Color(
        low[0] + part * (high[0] - low[0]),
        low[1] + part * (high[1] - low[1]),
        low[2] + part * (high[2] - low[2]));
  }
}
