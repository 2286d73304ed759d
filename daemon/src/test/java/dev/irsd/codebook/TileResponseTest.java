package dev.irsd.codebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.codebook.Propagation.Bearing;
import dev.irsd.codebook.Propagation.Gain;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileResponseTest {
  private static final SurfaceLayout TEN_BY_TEN = new SurfaceLayout(10, 10, 1, 1, 0.5);
  private static final int FLAT_MODE = (5 * 11 + 5) * 2;

  @Test
  void aFlatTileAtBroadsideGivesTheTestValue() {
    assertThat(response(new Bearing(0, 0), FLAT_MODE)).isCloseTo(314.159, within(1e-3));
  }

  @Test
  void aSlopeSteersTheBeamToWhereItCancelsThePathsPhase() {
    double sine = 2 * 3 / 11.0;
    Bearing out = new Bearing(Math.asin(sine), 0);
    double cellFactor = Math.sin(Math.PI * sine / 2) / (Math.PI * sine / 2);
    assertThat(response(out, ((5 - 3) * 11 + 5) * 2))
        .isCloseTo(100 * Math.PI * cellFactor, within(1e-9));
    assertThat(response(out, FLAT_MODE)).isLessThan(40);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void sharedSumsEqualThePlainSum(int bits) {
    SurfaceLayout layout = new SurfaceLayout(12, 6, 3, 2, 0.5);
    Codebook codebook = new CodebookDesign(5, 4, 3, bits).generate(layout);
    CellChannels cells =
        new CellChannels(
            2, 72, 3, new double[12], new Random(bits).doubles(2 * 2 * 72 * 3, -1, 1).toArray());
    Channels channels = new ModeSums(codebook).apply(cells);
    for (int at = 0; at < channels.reflected().length / 2; at++) {
      int antenna = at % 3;
      int mode = at / 3 % 60;
      int tile = at / 180 % 6;
      double re = 0;
      double im = 0;
      for (int cell = 0; cell < 12; cell++) {
        int place = (tile / 3 * 3 + cell / 4) * 12 + tile % 3 * 4 + cell % 4;
        int from = cells.offset(at / 1080, place) + 2 * antenna;
        double phase = 2 * Math.PI * codebook.phaseTurns(mode, cell);
        re +=
            cells.cascaded()[from] * Math.cos(phase) - cells.cascaded()[from + 1] * Math.sin(phase);
        im +=
            cells.cascaded()[from] * Math.sin(phase) + cells.cascaded()[from + 1] * Math.cos(phase);
      }
      assertThat(
              Math.hypot(channels.reflected()[2 * at] - re, channels.reflected()[2 * at + 1] - im))
          .isLessThan(1e-9);
    }
  }

  private static double response(Bearing out, int mode) {
    Gain unit = new Gain(1, 0);
    Propagation paths =
        new Propagation(
            1,
            1,
            List.of(new Propagation.Incoming(unit, 0, new Bearing(0, 0), 0)),
            List.of(new Propagation.Link(List.of(), List.of(new Propagation.Outgoing(unit, out)))));
    Channels channels =
        new ModeSums(CodebookDesign.PAPER.generate(TEN_BY_TEN))
            .apply(CellResponse.of(paths, TEN_BY_TEN));
    return Math.sqrt(channels.endToEnd(0, Modes.of(mode)).squaredNorm());
  }
}
