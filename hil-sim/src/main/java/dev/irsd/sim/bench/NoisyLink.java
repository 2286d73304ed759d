package dev.irsd.sim.bench;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Channels;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.internal.LinkSweep;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** One link through many cells, read with 0.5 dB of jitter and noise 40 dB below its best. */
final class NoisyLink {
  private static final double JITTER_DB = 0.5;
  private static final double NOISE_DB = -40;

  enum Kind {
    SCENE("the paper's scene"),
    SCATTERED("scattered, no direct path"),
    /** The direct path is about as strong as the whole surface at its best. */
    DIRECT("scattered, strong direct path");

    final String title;

    Kind(String title) {
      this.title = title;
    }
  }

  private final Codebook codebook;
  private final Random random;
  private final double[] direct;
  private final double[] terms;
  private final double bestDb;

  NoisyLink(Kind kind, int cells, int bits, long seed) {
    int side = (int) Math.sqrt(cells);
    this.codebook =
        new CodebookDesign(1, 1, 1 << bits, bits)
            .generate(new SurfaceLayout(side, side, side, side, 0.5));
    this.random = new Random(new SplittableRandom(seed).nextLong());
    if (kind == Kind.SCENE) {
      Channels scene = new Draws(Setting.PAPER.withCounts(1, 1, 0), codebook).full(seed).channels();
      this.direct = scene.direct();
      this.terms = scene.reflected();
    } else {
      this.direct = new double[] {kind == Kind.DIRECT ? 0.8 * cells : 0, 0};
      this.terms = scattered(cells, codebook.modes(), random);
    }
    this.bestDb =
        levelDb(Modes.of(LinkSweep.bestStates(direct[0], direct[1], terms, codebook.modes())));
  }

  Codebook codebook() {
    return codebook;
  }

  double bestDb() {
    return bestDb;
  }

  double levelDb(Modes state) {
    return levelDb(state, 0, 0);
  }

  double readDb(Modes state) {
    double deviation = Math.sqrt(Decibels.toRatio(bestDb + NOISE_DB) / 2);
    return levelDb(state, deviation * random.nextGaussian(), deviation * random.nextGaussian())
        + JITTER_DB * random.nextGaussian();
  }

  double belowBestDb(Modes state) {
    return bestDb - levelDb(state);
  }

  /** Below the mean power of all patterns. */
  double belowRandomDb(Modes state) {
    double cellsPower = Arrays.stream(terms).map(part -> part * part).sum() / codebook.modes();
    return Decibels.fromRatio(direct[0] * direct[0] + direct[1] * direct[1] + cellsPower)
        - levelDb(state);
  }

  private double levelDb(Modes state, double noiseRe, double noiseIm) {
    double re = direct[0] + noiseRe;
    double im = direct[1] + noiseIm;
    int modes = codebook.modes();
    for (int cell = 0; cell < state.tiles(); cell++) {
      re += terms[2 * (cell * modes + state.get(cell))];
      im += terms[2 * (cell * modes + state.get(cell)) + 1];
    }
    return Decibels.fromRatio(re * re + im * im);
  }

  private static double[] scattered(int cells, int states, Random random) {
    double[] terms = new double[2 * cells * states];
    for (int cell = 0, at = 0; cell < cells; cell++) {
      double size = Math.hypot(random.nextGaussian(), random.nextGaussian());
      double turns = random.nextDouble();
      for (int state = 0; state < states; state++) {
        terms[at++] = size * Math.cos(2 * Math.PI * (turns + state / (double) states));
        terms[at++] = size * Math.sin(2 * Math.PI * (turns + state / (double) states));
      }
    }
    return terms;
  }
}
