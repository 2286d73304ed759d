package dev.irsd.sim.peer;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.sim.peer.SemidefiniteProgram.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem for fixed modes, written out without any of the daemon's solver: receiver i needs
 * {@code sum_k shares[i][k] a_i^H X_k a_i >= needs[i]}, on its unit channel a_i.
 *
 * @param units each unit channel as its real parts and then its imaginary parts
 * @param shares the last stream is the energy signal
 * @param needs in multiples of {@code unitW}, of which the largest is one
 */
public record FixedModeProgram(
    List<double[]> units, List<double[]> shares, List<Double> needs, double unitW) {

  public static FixedModeProgram of(Problem problem, Modes modes) {
    List<Receiver> decoders =
        problem.receivers().stream().filter(InformationReceiver.class::isInstance).toList();
    List<double[]> units = new ArrayList<>();
    List<double[]> shares = new ArrayList<>();
    List<Double> needsW = new ArrayList<>();
    for (int i = 0; i < problem.receivers().size(); i++) {
      ComplexVector channel = problem.channels().endToEnd(i, modes);
      double[] unit = new double[2 * channel.size()];
      Arrays.setAll(
          unit,
          n ->
              (n < channel.size() ? channel.re(n) : channel.im(n - channel.size()))
                  / Math.sqrt(channel.squaredNorm()));
      units.add(unit);
      shares.add(sharesAt(problem.receivers().get(i), decoders));
      needsW.add(problem.receivers().get(i).needW() / channel.squaredNorm());
    }
    double unitW = Collections.max(needsW);
    return new FixedModeProgram(
        units, shares, needsW.stream().map(needW -> needW / unitW).toList(), unitW);
  }

  private static double[] sharesAt(Receiver receiver, List<Receiver> decoders) {
    return IntStream.rangeClosed(0, decoders.size())
        .mapToDouble(k -> shareAt(receiver, k < decoders.size() ? decoders.get(k).id() : null))
        .toArray();
  }

  /**
   * How a watt counts at a receiver, of the stream for this decoder or else of the energy signal.
   */
  public static double shareAt(Receiver receiver, @Nullable String decoderId) {
    if (!(receiver instanceof InformationReceiver decoder)) {
      return 1;
    }
    if (decoderId == null) {
      return decoder.cancelsEnergySignal() ? 0 : -1;
    }
    return decoder.id().equals(decoderId) ? 1 / decoder.minSinr() : -1;
  }

  /** The real matrix of twice the order that stands for {@code a a^H}. */
  private static double[][] outer(double[] unit) {
    int half = unit.length / 2;
    double[] turned = new double[unit.length];
    Arrays.setAll(turned, n -> n < half ? -unit[n + half] : unit[n - half]);
    double[][] outer = new double[unit.length][unit.length];
    for (int p = 0; p < unit.length; p++) {
      for (int q = 0; q < unit.length; q++) {
        outer[p][q] = unit[p] * unit[q] + turned[p] * turned[q];
      }
    }
    return outer;
  }

  public int streams() {
    return shares.get(0).length;
  }

  /** Its optimum is the power in multiples of {@code unitW}. */
  public SemidefiniteProgram toSemidefinite() {
    SemidefiniteProgram program = new SemidefiniteProgram();
    int order = units.get(0).length;
    for (int k = 0; k < streams(); k++) {
      int block = program.addBlock(order);
      for (int p = 0; p < order; p++) {
        program.objective().add(1, new Entry(block, p, p));
      }
    }
    for (int i = 0; i < units.size(); i++) {
      SemidefiniteProgram.Row row = program.atLeast(needs.get(i));
      double[][] outer = outer(units.get(i));
      for (int k = 0; k < streams(); k++) {
        for (int at = 0; at < order * order; at++) {
          row.add(
              shares.get(i)[k] * outer[at / order][at % order],
              new Entry(k, at / order, at % order));
        }
      }
    }
    return program;
  }
}
