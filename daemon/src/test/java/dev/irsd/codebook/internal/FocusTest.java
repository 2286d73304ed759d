package dev.irsd.codebook.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FocusTest {
  private static final CellSize CELL = new CellSize.Physical(5.3, 20, 13);
  private static final double WAVELENGTH_M = 0.299792458 / 5.3;
  private static final CellStates LOSSY =
      CellStates.of(List.of(new CellState(-2.4, -82), new CellState(-5, 27)));

  @ParameterizedTest
  @CsvSource({
    "4, 3, 4, 3, 1, 2, 1",
    "3, 2, 3, 2, 1, 4, 2",
    "6, 4, 3, 1, 3, 2, 1",
    "6, 4, 2, 1, 3, 3, 0"
  })
  void noOtherChoiceCarriesMore(
      int columns, int rows, int across, int down, int steps, int phases, int bits) {
    Codebook codebook =
        new CodebookDesign(steps, steps, phases, bits)
            .generate(
                new SurfaceLayout(
                    columns, rows, across, down, CELL, bits == 1 ? LOSSY : CellStates.IDEAL));
    Random random = new Random(columns + bits);
    for (double reachM : new double[] {0.1, 0.3, 2, 1e4}) {
      Position from = somewhere(random, reachM);
      Position to = somewhere(random, reachM);
      double bestDb = Double.NEGATIVE_INFINITY;
      int[] modes = new int[across * down];
      for (int choice = 0; choice < Math.pow(codebook.modes(), modes.length); choice++) {
        for (int tile = 0, rest = choice; tile < modes.length; tile++, rest /= codebook.modes()) {
          modes[tile] = rest % codebook.modes();
        }
        bestDb = Math.max(bestDb, gainDb(codebook, modes, from, to));
      }
      Focus focus = Focus.of(codebook, from, to);
      assertThat(gainDb(codebook, focus.modes().toArray(), from, to))
          .isCloseTo(bestDb, within(1e-6));
      assertThat(focus.pathGainDb()).isCloseTo(bestDb, within(1e-6));
    }
  }

  @Test
  void farAwayItIsAFlatPlate() {
    Codebook codebook = everyCell(16, 1);
    Position ahead = new Position(0, 0, 1000);
    Focus focus = Focus.of(codebook, ahead, ahead);
    double areaM2 = 256 * 0.020 * 0.013;
    double radarCrossSectionM2 = 4 * Math.PI * Math.pow(areaM2 / WAVELENGTH_M, 2);
    double radarGain =
        WAVELENGTH_M * WAVELENGTH_M * radarCrossSectionM2 / Math.pow(4 * Math.PI, 3) / 1e12;
    assertThat(focus.pathGainDb()).isCloseTo(10 * Math.log10(radarGain), within(1e-3));
    assertThat(focus.modes().toList()).containsOnly(focus.modes().get(0));
  }

  @Test
  void closeByItFocusesOnAPlaceAndNotADirection() {
    Codebook codebook = everyCell(64, 2);
    Position from = new Position(-1, 0.3, 2);
    Position near = new Position(0.2, -0.1, 0.8);
    Focus focus = Focus.of(codebook, from, near);
    Focus steered = Focus.of(codebook, from, new Position(200, -100, 800));
    assertThat(focus.idealGainDb() - focus.pathGainDb()).as("two bits").isBetween(0.8, 0.92);
    assertThat(gainDb(codebook, steered.modes().toArray(), from, near))
        .isLessThan(focus.pathGainDb() - 10);
  }

  private static Codebook everyCell(int side, int bits) {
    return new CodebookDesign(1, 1, 1 << bits, bits)
        .generate(new SurfaceLayout(side, side, side, side, CELL, CellStates.IDEAL));
  }

  private static Position somewhere(Random random, double reachM) {
    return new Position(
        reachM * random.nextGaussian(),
        reachM * random.nextGaussian(),
        reachM * (0.2 + random.nextDouble()));
  }

  /** Walks the surface from its top left corner, with each cell's two spherical waves. */
  private static double gainDb(Codebook codebook, int[] modes, Position from, Position to) {
    SurfaceLayout layout = codebook.layout();
    double re = 0;
    double im = 0;
    for (int row = 0; row < layout.rows(); row++) {
      for (int column = 0; column < layout.columns(); column++) {
        int tile =
            row / layout.rowsPerTile() * layout.tilesAcross() + column / layout.columnsPerTile();
        int cell =
            row % layout.rowsPerTile() * layout.columnsPerTile() + column % layout.columnsPerTile();
        CellState state = codebook.state(modes[tile], cell);
        double xM = -0.010 * layout.columns() + 0.020 * (column + 0.5);
        double yM = 0.0065 * layout.rows() - 0.013 * (row + 0.5);
        double power = Math.pow(10, state.gainDb() / 10);
        double turns = state.phaseDeg() / 360;
        for (Position end : List.of(from, to)) {
          double lengthM = Math.hypot(Math.hypot(end.xM() - xM, end.yM() - yM), end.zM());
          power *= 0.020 * 0.013 * end.zM() / (4 * Math.PI * Math.pow(lengthM, 3));
          turns -= lengthM / WAVELENGTH_M;
        }
        re += Math.sqrt(power) * Math.cos(2 * Math.PI * turns);
        im += Math.sqrt(power) * Math.sin(2 * Math.PI * turns);
      }
    }
    return 10 * Math.log10(re * re + im * im);
  }
}
