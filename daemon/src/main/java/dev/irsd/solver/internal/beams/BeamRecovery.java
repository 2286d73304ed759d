package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;
import java.util.Arrays;

/**
 * Turns covariances into beams, and checks them on the channels.
 *
 * <p>A decoder's beam is {@code X a / sqrt(a^H X a)}, and the rest of X joins the energy signal.
 * That keeps the power and every receiver's share, whatever the rank of X.
 */
final class BeamRecovery {
  /** Energy beams that add less than this share to every harvest are the solver's residue. */
  private static final double NEGLIGIBLE_SHARE = 1e-5;

  /** Room on each need for the rounding of whoever evaluates the beams next. */
  private static final double NEED_MARGIN = 1e-9;

  /** The same on useful power. More power cannot buy this back from interference, so it is tiny. */
  private static final double SIGNAL_MARGIN = 2e-14;

  private final PowerConstraints constraints;
  private final InteriorPoint kernel;
  private final WorkMeter workMeter;
  private final double[] energy = Hermitian.allocate();
  private final double[] vector = new double[2 * MAX_RECEIVERS];

  BeamRecovery(PowerConstraints constraints, InteriorPoint kernel, WorkMeter workMeter) {
    this.constraints = constraints;
    this.kernel = kernel;
    this.workMeter = workMeter;
  }

  /** The work of a recovery, by the work meter's count. */
  int work() {
    return 4 * constraints.count * constraints.count * (constraints.antennas + constraints.count);
  }

  /**
   * Writes the beams of the kernel's kept covariances.
   *
   * @param mayStop whether to give up when the budget ends
   * @return whether the beams meet every constraint
   */
  boolean recover(double[] channels, SolvedChoice solved, boolean mayStop) {
    ChannelBasis basis = kernel.basis;
    int size = 2 * basis.rank * basis.rank;
    int stepWork = work() / (4 * constraints.count);
    Arrays.fill(energy, 0, size, 0);
    solved.beamCount = 0;
    for (int k = 0; k < constraints.streams; k++) {
      Vectors.add(1, kernel.blocks[k].keptCovariance, 0, energy, 0, size);
      if (k < constraints.decoders) {
        basis.multiply(kernel.blocks[k].keptCovariance, k, vector);
        int at = k * ChannelBasis.STRIDE;
        takeBeam(Vectors.realDot(basis.coordinates, at, vector, 0, 2 * basis.rank), solved);
      }
      if (workMeter.spend(stepWork) && mayStop) {
        return false;
      }
    }
    for (int taken = 0; taken < basis.rank && isEnergyNeeded(); taken++) {
      int pivot = largestDiagonal(basis.rank);
      Hermitian.readColumn(basis.rank, energy, pivot, vector);
      takeBeam(vector[2 * pivot], solved);
      if (workMeter.spend(stepWork) && mayStop) {
        return false;
      }
    }
    double scale =
        leastPowerScale(channels, solved, 4 * SIGNAL_MARGIN, mayStop) * (1 + NEED_MARGIN);
    int width = 2 * constraints.antennas * solved.beamCount;
    Vectors.scale(Math.sqrt(scale), solved.beams, 0, width);
    solved.powerW = Vectors.squaredNorm(solved.beams, 0, width);
    for (int i = 0; i < constraints.count; i++) {
      solved.prices[i] = kernel.prices[i];
      solved.costsW[i] = kernel.prices[i] * constraints.needW[i] / basis.gains[i];
    }
    return leastPowerScale(channels, solved, SIGNAL_MARGIN, mayStop) <= 1;
  }

  /** Moves {@code v v^H / weight} from the energy signal into a beam. */
  private void takeBeam(double weight, SolvedChoice solved) {
    int rank = kernel.basis.rank;
    Vectors.scale(1 / Math.sqrt(weight), vector, 0, 2 * rank);
    Hermitian.addOuter(rank, energy, -1, vector, 0, rank);
    int width = 2 * constraints.antennas;
    int at = width * solved.beamCount++;
    kernel.basis.expand(vector, 0, solved.beams, at);
    // The kernel works with c^H w, and a receiver measures c . x.
    for (int n = 1; n < width; n += 2) {
      solved.beams[at + n] = -solved.beams[at + n];
    }
  }

  private boolean isEnergyNeeded() {
    ChannelBasis basis = kernel.basis;
    Hermitian.mirror(basis.rank, energy);
    for (int j = constraints.decoders; j < constraints.count; j++) {
      basis.multiply(energy, j, vector);
      double unitW =
          Vectors.realDot(basis.coordinates, j * ChannelBasis.STRIDE, vector, 0, 2 * basis.rank);
      if (unitW * basis.gains[j] > NEGLIGIBLE_SHARE * constraints.needW[j]) {
        return true;
      }
    }
    return false;
  }

  private int largestDiagonal(int rank) {
    int largest = 0;
    for (int p = 1; p < rank; p++) {
      if (energy[2 * p * (rank + 1)] > energy[2 * largest * (rank + 1)]) {
        largest = p;
      }
    }
    return largest;
  }

  /**
   * By direct evaluation, the least factor on all powers that meets every constraint; NaN if none.
   */
  private double leastPowerScale(
      double[] channels, SolvedChoice solved, double margin, boolean mayStop) {
    int width = 2 * constraints.antennas;
    double scale = 0;
    for (int i = 0; i < constraints.count; i++) {
      double deliveredW = 0;
      for (int k = 0; k < solved.beamCount; k++) {
        double share = constraints.share(i, Math.min(k, constraints.decoders));
        double receivedW = receivedW(channels, i * width, solved.beams, k * width, width);
        deliveredW += (share > 0 ? share * (1 - margin) : share) * receivedW;
      }
      if (!(deliveredW > 0)
          || (workMeter.spend(solved.beamCount * constraints.antennas) && mayStop)) {
        return Double.NaN;
      }
      scale = Math.max(scale, constraints.needW[i] / deliveredW);
    }
    return scale;
  }

  static double receivedW(double[] channel, int from, double[] beam, int at, int width) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < width; n += 2) {
      re += channel[from + n] * beam[at + n] - channel[from + n + 1] * beam[at + n + 1];
      im += channel[from + n] * beam[at + n + 1] + channel[from + n + 1] * beam[at + n];
    }
    return re * re + im * im;
  }
}
