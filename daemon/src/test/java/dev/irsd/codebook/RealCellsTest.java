package dev.irsd.codebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealCellsTest {
  private static final CellSize SIZE = new CellSize.Physical(5.3, 20, 13);
  private static final double WAVELENGTH_MM = 56.5646147;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aModeIsTheSumOfItsCellsTimesTheirStates(int bits) {
    SurfaceLayout layout = new SurfaceLayout(8, 6, 2, 2, SIZE, drawStates(bits));
    Codebook codebook = new CodebookDesign(5, 3, 4, bits).generate(layout);
    double[] cascaded = random.doubles(96, -1, 1).toArray();
    Channels channels =
        new ModeSums(codebook).apply(new CellChannels(1, 48, 1, new double[2], cascaded));
    for (int draw = 0; draw < 100; draw++) {
      int[] modes = random.ints(4, 0, codebook.modes()).toArray();
      double re = 0;
      double im = 0;
      for (int tile = 0; tile < 4; tile++) {
        for (int cell = 0; cell < 12; cell++) {
          CellState state =
              layout
                  .states()
                  .levels()
                  .get((int) (codebook.phaseTurns(modes[tile], cell) * (1 << bits)));
          int at = 2 * layout.surfaceCell(tile, cell);
          double size =
              Math.hypot(cascaded[at], cascaded[at + 1]) * Math.pow(10, state.gainDb() / 20);
          double phaseRad =
              Math.atan2(cascaded[at + 1], cascaded[at]) + Math.toRadians(state.phaseDeg());
          re += size * Math.cos(phaseRad);
          im += size * Math.sin(phaseRad);
        }
      }
      assertThat(channels.endToEnd(0, Modes.of(modes)).toArray())
          .containsExactly(new double[] {re, im}, within(1e-12));
    }
  }

  @Test
  void aCellOnAShorterPathLeadsAsOnANetworkAnalyser() {
    double thetaRad = 0.6;
    double phiRad = 0.9;
    double[] cells = cellsTowards(new Propagation.Bearing(thetaRad, phiRad));
    double farMm = 1e8;
    double xMm = farMm * Math.sin(thetaRad) * Math.cos(phiRad);
    double yMm = farMm * Math.sin(thetaRad) * Math.sin(phiRad);
    double zMm = farMm * Math.cos(thetaRad);
    for (int cell = 1; cell < 4; cell++) {
      int row = cell / 2;
      double pathMm = Math.hypot(Math.hypot(xMm - 20 * (cell % 2), yMm - 13 * row), zMm);
      double leadRad =
          Math.atan2(cells[2 * cell + 1], cells[2 * cell]) - Math.atan2(cells[1], cells[0]);
      assertThat(Math.IEEEremainder(leadRad, 2 * Math.PI))
          .isCloseTo(-2 * Math.PI * (pathMm - farMm) / WAVELENGTH_MM, within(1e-5));
    }
  }

  @Test
  void aCellsGainAtBroadsideFollowsItsArea() {
    double[] cells = cellsTowards(new Propagation.Bearing(0, 0));
    assertThat(Math.hypot(cells[0], cells[1]))
        .isCloseTo(4 * Math.PI * 20 * 13 / WAVELENGTH_MM / WAVELENGTH_MM, within(1e-6));
  }

  @Test
  void noTableOfTwoStatesChangesTheBits() {
    CodebookDesign design = new CodebookDesign(8, 7, 4, 1);
    SurfaceLayout ideal = new SurfaceLayout(8, 8, 1, 1, 0.5);
    for (int draw = 0; draw < 50; draw++) {
      assertThat(design.generate(ideal.withCells(SIZE, drawStates(1))).fingerprint())
          .isEqualTo(design.generate(ideal).fingerprint());
    }
  }

  @Test
  void levelsThatLagAreTakenInTheirRealOrder() {
    Codebook codebook = ramps(0, -90, -180, -270);
    assertThat(IntStream.range(0, 4).mapToDouble(cell -> 4 * codebook.phaseTurns(3, cell)))
        .containsExactly(0.0, 3.0, 2.0, 1.0);
  }

  @Test
  void aWeakStateGivesWayToAStrongOneNearby() {
    List<CellState> levels =
        List.of(
            new CellState(0, 0),
            new CellState(-20, 90),
            new CellState(0, 130),
            new CellState(0, 270));
    Codebook codebook =
        new CodebookDesign(4, 1, 1, 2)
            .generate(new SurfaceLayout(4, 1, 1, 1, SIZE, CellStates.of(levels)));
    assertThat(codebook.state(3, 1)).isEqualTo(levels.get(2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void withoutSlopesEachModeIsItsLevel(int bits) {
    CellStates states = drawStates(bits);
    Codebook codebook =
        new CodebookDesign(1, 1, 1 << bits, bits)
            .generate(new SurfaceLayout(4, 4, 4, 4, SIZE, states));
    assertThat(IntStream.range(0, 1 << bits).mapToObj(mode -> codebook.state(mode, 0)))
        .containsExactlyElementsOf(states.levels());
  }

  /** Mode 3 rises by a quarter of a turn from cell to cell. */
  private static Codebook ramps(double... phasesDeg) {
    CellStates states =
        CellStates.of(Arrays.stream(phasesDeg).mapToObj(phase -> new CellState(0, phase)).toList());
    return new CodebookDesign(4, 1, 1, 2).generate(new SurfaceLayout(4, 1, 1, 1, SIZE, states));
  }

  private static double[] cellsTowards(Propagation.Bearing receiver) {
    Propagation.Gain one = new Propagation.Gain(1, 0);
    Propagation paths =
        new Propagation(
            1,
            1,
            List.of(new Propagation.Incoming(one, 0, new Propagation.Bearing(0, 0), 0)),
            List.of(
                new Propagation.Link(List.of(), List.of(new Propagation.Outgoing(one, receiver)))));
    return CellResponse.of(paths, new SurfaceLayout(2, 2, 1, 1, SIZE, CellStates.IDEAL)).cascaded();
  }

  private CellStates drawStates(int bits) {
    return CellStates.of(
        Stream.generate(() -> new CellState(random.nextDouble(-6, 0), random.nextDouble(-180, 180)))
            .limit(1L << bits)
            .toList());
  }
}
