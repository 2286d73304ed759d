package dev.irsd.sim.internal.lab;

import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.internal.LinkSweep;
import java.util.Arrays;

/** The true channel from one antenna to one receiver, and its exact optimum. */
public final class TrueLink {
  private final Channels channels;
  private final double bestDb;

  /** The channels have one receiver and one antenna. */
  public TrueLink(Channels channels) {
    this.channels = channels;
    double[] direct = channels.direct();
    int[] best = LinkSweep.bestStates(direct[0], direct[1], channels.reflected(), channels.modes());
    this.bestDb = levelDb(Modes.of(best));
  }

  public ComplexVector field(Modes state) {
    return channels.endToEnd(0, state);
  }

  public double bestDb() {
    return bestDb;
  }

  public double levelDb(Modes state) {
    return Decibels.fromRatio(field(state).squaredNorm());
  }

  public double belowBestDb(Modes state) {
    return bestDb - levelDb(state);
  }

  /** Below the mean power of all patterns, where each cell's states sum to zero. */
  public double belowRandomDb(Modes state) {
    double cellsPower =
        Arrays.stream(channels.reflected()).map(part -> part * part).sum() / channels.modes();
    return Decibels.fromRatio(ComplexVector.of(channels.direct()).squaredNorm() + cellsPower)
        - levelDb(state);
  }
}
