package dev.irsd.sim.internal.lab;

import dev.irsd.codebook.CellState;
import dev.irsd.codebook.Codebook;
import dev.irsd.model.Channels;
import dev.irsd.model.Decibels;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import java.util.List;
import java.util.Random;

/** Ways to draw the channels from one antenna, through a surface whose tiles are single cells. */
public enum ChannelKind {
  SCENE("the paper's scene"),
  SCATTERED("scattered, no direct path"),
  /** The direct path is about as strong as the whole surface at its best. */
  DIRECT("scattered, strong direct path");

  /** Puts the best level of 256 scattered cells near -54 dB, as on a bench. */
  private static final double CELL_AMPLITUDE = 1e-5;

  private final String title;

  ChannelKind(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** The scene comes from the seed, and the other kinds from the generator. */
  public Channels draw(Codebook codebook, int receivers, long seed, Random random) {
    if (this == SCENE) {
      return new Draws(Setting.PAPER.withCounts(1, receivers, 0), codebook).full(seed).channels();
    }
    int cells = codebook.layout().tiles();
    double[] direct = new double[2 * receivers];
    for (int receiver = 0; receiver < receivers && this == DIRECT; receiver++) {
      direct[2 * receiver] = 0.8 * cells * CELL_AMPLITUDE;
    }
    double[] terms = scattered(receivers * cells, codebook, random);
    return new Channels(receivers, cells, codebook.modes(), 1, direct, terms);
  }

  private static double[] scattered(int cells, Codebook codebook, Random random) {
    int states = codebook.modes();
    List<CellState> real = codebook.layout().states().levels();
    double[] terms = new double[2 * cells * states];
    for (int cell = 0, at = 0; cell < cells; cell++) {
      double size = CELL_AMPLITUDE * Math.hypot(random.nextGaussian(), random.nextGaussian());
      double turns = random.nextDouble();
      for (int level = 0; level < states; level++) {
        CellState state =
            real.isEmpty() ? new CellState(0, 360.0 * level / states) : real.get(level);
        double amplitude = size * Math.sqrt(Decibels.toRatio(state.gainDb()));
        double phaseRad = 2 * Math.PI * (turns + state.phaseDeg() / 360);
        terms[at++] = amplitude * Math.cos(phaseRad);
        terms[at++] = amplitude * Math.sin(phaseRad);
      }
    }
    return terms;
  }
}
