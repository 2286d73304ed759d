package dev.irsd.solver.internal.search;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.ChannelBasis;
import dev.irsd.solver.internal.beams.InteriorPoint;
import dev.irsd.solver.internal.beams.PowerConstraints;
import java.util.Arrays;

/**
 * The gradient of the least power f in each receiver's channel, which comes with the solution:
 * {@code df = -2 Re sum_i y_i dh_i^H (sum_k q_ik X_k) h_i}.
 */
public final class PowerGradient {
  private final SearchState search;
  private final double[] product = new double[2 * MAX_RECEIVERS];
  private final double[] sum = new double[2 * MAX_RECEIVERS];

  public PowerGradient(SearchState search) {
    this.search = search;
  }

  /** Writes that of log f, at the kernel's last answer. Returns false if the budget ended. */
  public boolean write(double[] pulls) {
    PowerConstraints constraints = search.choice.constraints;
    InteriorPoint kernel = search.choice.kernel;
    ChannelBasis basis = kernel.basis;
    for (int i = 0; i < constraints.count; i++) {
      double factor = -2 * kernel.prices[i] / (Math.sqrt(basis.gains[i]) * kernel.powerW());
      Arrays.fill(sum, 0, 2 * basis.rank, 0);
      for (int k = 0; k < constraints.streams; k++) {
        basis.multiply(kernel.blocks[k].keptCovariance, i, product);
        Vectors.add(factor * constraints.share(i, k), product, 0, sum, 0, 2 * basis.rank);
      }
      basis.expand(sum, 0, pulls, 2 * constraints.antennas * i);
      if (search.workMeter.spend(
          basis.rank * (constraints.streams * basis.rank + constraints.antennas))) {
        return false;
      }
    }
    return true;
  }
}
