package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import java.util.List;

/**
 * A problem's requirements as linear constraints on received powers: receiver i needs {@code sum
 * over streams k of share(i, k) * power(i, k) >= needW[i]}.
 *
 * <p>Information receivers come first, and stream k serves receiver k. Energy receivers that ask
 * for nothing are left out.
 */
public final class PowerConstraints {
  public int count;
  public int decoders;
  public int antennas;

  /**
   * One for each decoder, and one for the energy signal where it can help: without a decoder that
   * cancels it, an information stream carries the same energy at no more cost.
   */
  public int streams;

  /** Each receiver's index in the problem. */
  public final int[] source = new int[MAX_RECEIVERS];

  /** The noise power of a decoder, or the RF power that a harvester must get. */
  public final double[] needW = new double[MAX_RECEIVERS];

  /** The least power that must reach a receiver, were it alone. */
  public final double[] aloneW = new double[MAX_RECEIVERS];

  /** The factor on a channel after which its receiver, alone, needs one watt to arrive. */
  public final double[] normScale = new double[MAX_RECEIVERS];

  /** As {@link #aloneW}, but a guess that may lie above the truth. */
  public final double[] likelyW = new double[MAX_RECEIVERS];

  final double[] minSinr = new double[MAX_RECEIVERS];
  private final boolean[] cancelsEnergy = new boolean[MAX_RECEIVERS];

  public void load(Problem problem) {
    List<Receiver> receivers = problem.receivers();
    antennas = problem.channels().antennas();
    count = 0;
    boolean anyCancels = false;
    for (int i = 0; i < receivers.size(); i++) {
      if (receivers.get(i) instanceof InformationReceiver decoder) {

        cancelsEnergy[count] = decoder.cancelsEnergySignal();
        anyCancels |= decoder.cancelsEnergySignal();
        add(i, decoder.noiseW(), decoder.minSinr());
      }
    }
    decoders = count;
    for (int i = 0; i < receivers.size(); i++) {
      if (receivers.get(i) instanceof EnergyReceiver harvesting) {
        double rfPowerW = harvesting.requiredRfPowerW();
        if (rfPowerW > 0) {
          add(i, rfPowerW, 1);
        }
      }
    }
    streams = decoders + (harvesters() > 0 && (decoders == 0 || anyCancels) ? 1 : 0);
  }

  public int harvesters() {
    return count - decoders;
  }

  /** How a watt of a stream counts at a receiver. Stream {@link #decoders} is the energy signal. */
  public double share(int receiver, int stream) {
    if (receiver >= decoders) {
      return 1;
    }
    if (receiver == stream) {
      return 1 / minSinr[receiver];
    }
    return stream == decoders && cancelsEnergy[receiver] ? 0 : -1;
  }

  /**
   * The least transmit power for channels whose squared norms are at most these: the decoders each
   * need a stream of their own, and any one harvester needs its RF power.
   */
  public double powerBoundW(double[] gains) {
    double boundW = decodersBoundW(gains);
    for (int j = decoders; j < count; j++) {
      boundW = Math.max(boundW, aloneW[j] / gains[j]);
    }
    return boundW;
  }

  /** Writes the dual prices that are worth {@link #powerBoundW}. */
  void priceBound(double[] gains, double[] prices) {
    int dearest = -1;
    double boundW = decodersBoundW(gains);
    for (int j = decoders; j < count; j++) {
      if (aloneW[j] / gains[j] > boundW) {
        boundW = aloneW[j] / gains[j];
        dearest = j;
      }
    }
    for (int i = 0; i < count; i++) {
      prices[i] = i == dearest || (dearest < 0 && i < decoders) ? minSinr[i] : 0;
    }
  }

  double decodersBoundW(double[] gains) {
    double boundW = 0;
    for (int k = 0; k < decoders; k++) {
      boundW += aloneW[k] / gains[k];
    }
    return boundW;
  }

  /** A harvester's SINR is 1. */
  void set(int receiver, double powerW, double sinr) {
    needW[receiver] = powerW;
    minSinr[receiver] = sinr;
    aloneW[receiver] = powerW * sinr;
    likelyW[receiver] = aloneW[receiver];
    normScale[receiver] = 1 / Math.sqrt(aloneW[receiver]);
  }

  private void add(int index, double powerW, double sinr) {
    source[count] = index;
    set(count, powerW, sinr);
    count++;
  }
}
