package dev.irsd.sim.peer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.function.aggregator.Aggregator;
import org.ojalgo.function.constant.PrimitiveMath;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The daemon's fixed-mode method on ojAlgo's matrices: the same reduction to the channels' span,
 * the same HKM predictor and corrector, and the same gap. Complex numbers are embedded in real
 * matrices, which ojAlgo does not box. It finds the power, but neither beams nor infeasibility.
 */
public final class OjAlgoKernel {
  private static final double TOLERANCE = 2e-6;
  private static final int MAX_ITERATIONS = 80;
  private static final double[] LENGTHS = {
    1, 0.985, 0.945, 0.875, 0.78, 0.66, 0.51, 0.37, 0.25, 0.15, 0.05, 1e-3
  };
  private static final double CLEARANCE = 1.012;

  private final int count;
  private final double[] needs;
  private final List<Block> blocks = new ArrayList<>();
  private final double[] prices;
  private final double[] surplus;
  private final double[] priceStep;
  private final double[] surplusStep;

  /** Columns 2i and 2i + 1 stand for receiver i's channel, and for j times it. */
  private final MatrixStore<Double> channels;

  private final MatrixStore<Double> identity;
  private final Cholesky<Double> cholesky = Cholesky.R064.make();

  private final class Block {
    final double[] shares;
    MatrixStore<Double> covariance = identity;
    MatrixStore<Double> slack = identity;
    MatrixStore<Double> inverse = identity;
    MatrixStore<Double> covarianceStep = identity;
    MatrixStore<Double> slackStep = identity;
    MatrixStore<Double> aim = identity;

    Block(double[] shares) {
      this.shares = shares;
    }

    MatrixStore<Double> charge(double[] values) {
      R064Store weighted = R064Store.FACTORY.copy(channels);
      for (int column = 0; column < 2 * count; column++) {
        weighted.modifyColumn(
            column, PrimitiveMath.MULTIPLY.by(-shares[column / 2] * values[column / 2]));
      }
      return weighted.multiply(channels.transpose());
    }
  }

  private OjAlgoKernel(FixedModeProgram program) {
    count = program.units().size();
    needs = program.needs().stream().mapToDouble(Double::doubleValue).toArray();
    channels = inTheirSpan(program.units());
    identity = R064Store.FACTORY.makeEye(channels.getRowDim(), channels.getRowDim());
    prices = new double[count];
    surplus = new double[count];
    priceStep = new double[count];
    surplusStep = new double[count];
    int energy = program.streams() - 1;
    for (int i = 0; i < count; i++) {
      double[] shares = program.shares().get(i);
      prices[i] =
          0.4 / (shares[energy] > 0 ? count - energy : Arrays.stream(shares).max().orElseThrow());
      surplus[i] = 0.5 / prices[i];
    }
    boolean energyHelps =
        energy == 0 || program.shares().stream().anyMatch(row -> row[energy] == 0);
    for (int k = 0; k < energy + (energyHelps ? 1 : 0); k++) {
      int stream = k;
      Block block = new Block(program.shares().stream().mapToDouble(row -> row[stream]).toArray());
      block.slack = identity.add(block.charge(prices));
      block.covariance = invert(block.slack).multiply(0.25);
      blocks.add(block);
    }
  }

  /** NaN if it does not converge. */
  public static double leastPowerW(FixedModeProgram program) {
    return new OjAlgoKernel(program).iterate() * program.unitW();
  }

  private static MatrixStore<Double> inTheirSpan(List<double[]> units) {
    int half = units.get(0).length / 2;
    R064Store columns = R064Store.FACTORY.make(2 * half, 2 * units.size());
    for (int i = 0; i < units.size(); i++) {
      for (int n = 0; n < 2 * half; n++) {
        columns.set(n, 2 * i, units.get(i)[n]);
        columns.set(n, 2 * i + 1, n < half ? -units.get(i)[n + half] : units.get(i)[n - half]);
      }
    }
    QR<Double> qr = QR.R064.make(columns);
    qr.decompose(columns);
    return R064Store.FACTORY.copy(qr.getR());
  }

  private double iterate() {
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double power =
          blocks.stream()
              .mapToDouble(block -> block.covariance.aggregateDiagonal(Aggregator.SUM))
              .sum();
      double bound = IntStream.range(0, count).mapToDouble(i -> needs[i] * prices[i]).sum();
      double gap = gapAfter(0, 0);
      if (Math.max(gap, Math.abs(power - bound)) <= TOLERANCE * bound) {
        return bound;
      }
      Cholesky<Double> system = linearise();
      aim(system, 0, false);
      double shrink = gapAfter(length(true), length(false)) / gap;
      aim(
          system,
          gap * Math.min(1, shrink * shrink) / (blocks.size() * identity.getRowDim() + count),
          true);
      advance(length(true), length(false));
    }
    return Double.NaN;
  }

  private Cholesky<Double> linearise() {
    R064Store matrix = R064Store.FACTORY.make(count, count);
    for (Block block : blocks) {
      block.inverse = invert(block.slack);
      MatrixStore<Double> left = onChannels(block.covariance);
      MatrixStore<Double> right = onChannels(block.inverse);
      for (int p = 0; p < 2 * count; p++) {
        for (int q = 0; q < 2 * count; q++) {
          matrix.add(
              p / 2,
              q / 2,
              block.shares[p / 2]
                  * block.shares[q / 2]
                  * left.doubleValue(p, q)
                  * right.doubleValue(p, q));
        }
      }
    }
    for (int i = 0; i < count; i++) {
      matrix.add(i, i, surplus[i] / prices[i]);
    }
    Cholesky<Double> system = Cholesky.R064.make(matrix);
    system.decompose(matrix);
    return system;
  }

  private void aim(Cholesky<Double> system, double target, boolean corrects) {
    R064Store rightSide = R064Store.FACTORY.make(count, 1);
    for (int i = 0; i < count; i++) {
      surplusStep[i] = corrects ? (target - surplusStep[i] * priceStep[i]) / prices[i] : 0;
      rightSide.set(i, needs[i] + surplusStep[i]);
    }
    for (int k = 0; corrects && k < blocks.size(); k++) {
      Block block = blocks.get(k);
      block.aim =
          identity
              .multiply(target)
              .subtract(block.covarianceStep.multiply(block.slackStep))
              .multiply(block.inverse);
      MatrixStore<Double> form = onChannels(block.aim);
      for (int p = 0; p < 2 * count; p++) {
        rightSide.add(p / 2, 0, -block.shares[p / 2] * form.doubleValue(p, p));
      }
    }
    system.getSolution(rightSide).supplyTo(priceStep);
    for (int i = 0; i < count; i++) {
      surplusStep[i] -= surplus[i] * (1 + priceStep[i] / prices[i]);
    }
    for (Block block : blocks) {
      block.slackStep = block.charge(priceStep);
      MatrixStore<Double> pull = block.covariance.multiply(block.slackStep).multiply(block.inverse);
      MatrixStore<Double> next = corrects ? block.aim.subtract(pull) : pull.negate();
      block.covarianceStep =
          R064Store.FACTORY.copy(
              next.add(next.transpose()).multiply(0.5).subtract(block.covariance));
    }
  }

  private double length(boolean primal) {
    for (double length : LENGTHS) {
      double reach = CLEARANCE * length;
      if (IntStream.range(0, count)
              .allMatch(
                  i ->
                      (primal
                              ? surplus[i] + reach * surplusStep[i]
                              : prices[i] + reach * priceStep[i])
                          > 0)
          && blocks.stream()
              .allMatch(
                  block ->
                      cholesky.decompose(
                              primal
                                  ? moved(block.covariance, reach, block.covarianceStep)
                                  : moved(block.slack, reach, block.slackStep))
                          && cholesky.isSPD())) {
        return length;
      }
    }
    return 0;
  }

  private double gapAfter(double primal, double dual) {
    double gap = 0;
    for (Block block : blocks) {
      gap +=
          moved(block.covariance, primal, block.covarianceStep)
              .dot(moved(block.slack, dual, block.slackStep));
    }
    for (int i = 0; i < count; i++) {
      gap += (surplus[i] + primal * surplusStep[i]) * (prices[i] + dual * priceStep[i]);
    }
    return gap;
  }

  private void advance(double primal, double dual) {
    for (Block block : blocks) {
      block.covariance = moved(block.covariance, primal, block.covarianceStep);
      block.slack = moved(block.slack, dual, block.slackStep);
    }
    for (int i = 0; i < count; i++) {
      surplus[i] += primal * surplusStep[i];
      prices[i] += dual * priceStep[i];
    }
  }

  private static R064Store moved(
      MatrixStore<Double> from, double length, MatrixStore<Double> step) {
    R064Store moved = R064Store.FACTORY.copy(from);
    step.axpy(length, moved);
    return moved;
  }

  private MatrixStore<Double> onChannels(MatrixStore<Double> matrix) {
    return channels.transpose().multiply(matrix.multiply(channels));
  }

  private MatrixStore<Double> invert(MatrixStore<Double> matrix) {
    cholesky.decompose(matrix);
    return cholesky.getInverse();
  }
}
