package dev.irsd.codebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.CellChannels;
import java.util.List;
import org.junit.jupiter.api.Test;

class SingleCellModesTest {
  private static final SurfaceLayout TWO_CELLS = new SurfaceLayout(2, 1, 2, 1, 0.5);
  private static final CellChannels CELLS =
      new CellChannels(1, 2, 1, new double[2], new double[] {1, 0, 3, 4});

  @Test
  void quarterTurnsAreExact() {
    ModeSums sums = new ModeSums(new CodebookDesign(1, 1, 4, 2).generate(TWO_CELLS));
    assertThat(sums.apply(CELLS).reflected())
        .containsExactly(1, 0, 0, 1, -1, 0, 0, -1, 3, 4, -4, 3, -3, -4, 4, -3);
  }

  @Test
  void realStatesMultiplyInTheOrderAskedFor() {
    CellStates states = CellStates.of(List.of(new CellState(-20, 90), new CellState(0, 180)));
    ModeSums sums =
        new ModeSums(
            new CodebookDesign(1, 1, 2, 1)
                .generate(TWO_CELLS.withCells(TWO_CELLS.cellSize(), states)));
    assertThat(sums.apply(CELLS, new int[] {1, 0}).reflected())
        .containsExactly(new double[] {-1, 0, 0, 0.1, -3, -4, -0.4, 0.3}, within(1e-12));
  }
}
