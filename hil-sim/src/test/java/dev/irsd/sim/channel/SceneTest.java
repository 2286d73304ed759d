package dev.irsd.sim.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.codebook.ModeSums;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SceneTest {
  private static final ModeSums SUMS = new ModeSums(SurfaceConfig.PAPER.codebook());
  private static final Modes MODES = Modes.of(120, 120, 120);

  @Test
  void aReceiversChannelDependsOnTheSeedAndNotOnItsCompany() {
    ComplexVector alone = channel(new Scene(Setting.PAPER.withCounts(8, 1, 0), 5));
    assertThat(channel(new Scene(Setting.PAPER, 5))).isEqualTo(alone);
    assertThat(channel(new Scene(Setting.PAPER, 6))).isNotEqualTo(alone);
  }

  @Test
  void theChannelChangesLittleInASlotAndWhollyInASecond() {
    Scene scene = new Scene(Setting.PAPER, 1);
    ComplexVector first = channel(scene);
    scene.advance(0.01);
    assertThat(change(first, channel(scene))).isBetween(1e-4, 0.1);
    for (int slot = 0; slot < 100; slot++) {
      scene.advance(0.01);
    }
    assertThat(change(first, channel(scene))).isGreaterThan(0.3);
  }

  @Test
  void aBlockageWeakensEveryPath() {
    Scene scene = new Scene(Setting.PAPER, 2);
    double clear = channel(scene).squaredNorm();
    scene.block(Setting.PAPER.receivers().get(0), 20);
    assertThat(channel(scene).squaredNorm()).isCloseTo(clear / 100, withinPercentage(1e-3));
  }

  private static ComplexVector channel(Scene scene) {
    return scene.problem(SUMS).channels().endToEnd(0, MODES);
  }

  private static double change(ComplexVector from, ComplexVector to) {
    double[] difference = from.toArray();
    Arrays.setAll(difference, n -> difference[n] - to.toArray()[n]);
    return ComplexVector.of(difference).squaredNorm() / from.squaredNorm();
  }
}
