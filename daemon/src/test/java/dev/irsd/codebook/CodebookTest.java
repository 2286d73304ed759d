package dev.irsd.codebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodebookTest {
  private static final Codebook PAPER = CodebookDesign.PAPER.generate(SurfaceLayout.PAPER);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void modesComeInPairsOfOppositeSign(int bits) {
    Codebook codebook = new CodebookDesign(11, 11, 2, bits).generate(SurfaceLayout.PAPER);
    assertThat(codebook.modes()).isEqualTo(242);
    for (int mode = 0; mode < 242; mode += 2) {
      for (int cell = 0; cell < 200; cell += 7) {
        assertThat(Math.abs(codebook.phaseTurns(mode, cell) - codebook.phaseTurns(mode + 1, cell)))
            .isCloseTo(0.5, within(1e-12));
      }
    }
  }

  @Test
  void theFingerprintFollowsThePhasesAndNotTheTiling() {
    assertThat(CodebookDesign.PAPER.generate(new SurfaceLayout(10, 40, 1, 2, 0.4)).fingerprint())
        .isEqualTo(PAPER.fingerprint());
    assertThat(new CodebookDesign(11, 11, 2, 3).generate(SurfaceLayout.PAPER).fingerprint())
        .isNotEqualTo(PAPER.fingerprint());
  }

  @Test
  void aPhaseThatCellsCannotTakeIsRefusedWithItsPlace() {
    assertThatThrownBy(
            () ->
                new Codebook(new SurfaceLayout(2, 1, 1, 1, 0.5), 1, new double[] {0, 0.5, 0, 0.25}))
        .hasMessageStartingWith("mode 1, cell 1");
  }
}
