package dev.irsd.sim.bench;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Modes;
import dev.irsd.sim.internal.lab.ChannelKind;
import dev.irsd.sim.internal.lab.ReadingNoise;
import dev.irsd.sim.internal.lab.TrueLink;
import java.util.Random;
import java.util.SplittableRandom;

/** One link through many cells, read with 0.5 dB of jitter and noise 40 dB below its best. */
final class NoisyLink {
  private final Codebook codebook;
  private final Random random;
  private final TrueLink truth;

  NoisyLink(ChannelKind kind, int cells, int bits, long seed) {
    int side = (int) Math.sqrt(cells);
    this.codebook =
        new CodebookDesign(1, 1, 1 << bits, bits)
            .generate(new SurfaceLayout(side, side, side, side, 0.5));
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.truth = new TrueLink(kind.draw(codebook, 1, seed, random));
  }

  Codebook codebook() {
    return codebook;
  }

  TrueLink truth() {
    return truth;
  }

  double readDb(Modes state) {
    return ReadingNoise.BENCHMARK.levelDb(truth.field(state), truth.bestDb(), random);
  }
}
