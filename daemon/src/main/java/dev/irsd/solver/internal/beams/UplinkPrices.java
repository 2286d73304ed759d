package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;
import java.util.Arrays;

/**
 * Starting prices for decoders whose channels are hard to tell apart: a few sweeps of uplink power
 * control, {@code y_k = SINR_k / (a_k^H (I + sum_{i != k} y_i a_i a_i^H)^-1 a_k)}. From below,
 * every sweep is dual feasible, and it costs one inversion where a Newton step costs several for
 * each stream.
 */
final class UplinkPrices {

  private static final int MOST_SWEEPS = 40;
  private static final double SETTLED_GROWTH = 1.1;

  /** Past this the subtraction in a sweep loses too many digits. */
  private static final double LARGEST_PRICE = 1e9;

  final double[] prices = new double[MAX_RECEIVERS];

  private final double[] matrix = Hermitian.allocate();
  private final double[] inverse = Hermitian.allocate();
  private final double[] vector = new double[2 * MAX_RECEIVERS];

  /** The prices of decoders that do not disturb each other. */
  void reset(PowerConstraints constraints) {
    System.arraycopy(constraints.minSinr, 0, prices, 0, constraints.decoders);
  }

  void raise(PowerConstraints constraints, ChannelBasis basis, WorkMeter workMeter) {
    int rank = basis.rank;
    double growth = constraints.decoders < 2 ? 1 : Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int sweep = 0;
        sweep < MOST_SWEEPS && growth > SETTLED_GROWTH && largest < LARGEST_PRICE;
        sweep++) {
      Arrays.fill(matrix, 0, 2 * rank * rank, 0);
      Hermitian.addToDiagonal(rank, matrix, 1);
      for (int k = 0; k < constraints.decoders; k++) {
        Hermitian.addOuter(
            rank, matrix, prices[k], basis.coordinates, k * ChannelBasis.STRIDE, basis.lengths[k]);
      }
      if (workMeter.spend(2 * rank * rank * rank)
          || !Hermitian.invert(rank, matrix, inverse, vector)) {
        return;
      }
      growth = 1;
      for (int k = 0; k < constraints.decoders; k++) {
        basis.multiply(inverse, k, vector);
        double form =
            Vectors.realDot(basis.coordinates, k * ChannelBasis.STRIDE, vector, 0, 2 * rank);
        double next = Math.max(prices[k], constraints.minSinr[k] * (1 / form - prices[k]));
        growth = Math.max(growth, next / prices[k]);
        largest = Math.max(largest, next);
        prices[k] = next;
      }
    }
  }
}
