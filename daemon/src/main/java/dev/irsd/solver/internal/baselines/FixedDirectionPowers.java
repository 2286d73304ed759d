package dev.irsd.solver.internal.baselines;

import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Margin;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The least powers for beams whose directions are given, as a linear program. A free energy
 * covariance is built up a direction at a time: the next is the one that the prices value most.
 */
final class FixedDirectionPowers {
  private static final double TOLERANCE = 1e-3;
  private static final int MOST_DIRECTIONS = 60;
  private static final int MOST_ALLOWANCES = 30;

  /** Keeps a decoder that needs far less than the harvesters clear of the simplex's rounding. */
  private static final double LEAST_NEED = 1e-6;

  private final Problem problem;
  private final Modes modes;
  private final List<Margin> margins;
  private final List<ComplexVector> channels;

  /** Each is sent at one watt. */
  private final List<Beams> directions = new ArrayList<>();

  /** What each direction brings each receiver, over that receiver's gain. */
  private final List<double[]> yields = new ArrayList<>();

  FixedDirectionPowers(Problem problem, Modes modes) {
    this.problem = problem;
    this.modes = modes;
    this.margins = Margin.of(problem);
    this.channels =
        IntStream.range(0, margins.size())
            .mapToObj(i -> problem.channels().endToEnd(i, modes))
            .toList();
  }

  /** The direction that brings this receiver most. */
  ComplexVector maximumRatio(int receiver) {
    return channels.get(receiver).conjugated();
  }

  void add(Beams direction) {
    if (direction.powerW() > 0) {
      Beams unit = direction.timesPower(1 / direction.powerW());
      directions.add(unit);
      yields.add(
          IntStream.range(0, channels.size())
              .mapToDouble(i -> margins.get(i).deliveredW(channels.get(i), unit) / gain(i))
              .toArray());
    }
  }

  Solution solve(boolean addsDirections, Budget budget, int candidateModes) {
    double allowedW = 0;
    for (int round = 0; round < MOST_ALLOWANCES; round++) {
      double[] needs = needsW(allowedW);
      double unitW = Arrays.stream(needs).max().orElseThrow();
      if (unitW == 0) {
        return BeamScaling.answer(problem, modes, Beams.NONE, candidateModes);
      }
      if (!(unitW < Double.POSITIVE_INFINITY) || directions.isEmpty()) {
        break;
      }
      Arrays.setAll(needs, i -> needs[i] > 0 ? needs[i] / unitW + LEAST_NEED : 0);
      while (addsDirections && directions.size() < MOST_DIRECTIONS && addBestDirection(needs)) {
        addsDirections = !budget.isSpent();
      }
      Optional<Beams> beams = cheapest(needs, unitW);
      if (beams.isEmpty() || beams.get().powerW() > problem.maxPowerW()) {
        break;
      }
      if (problem.csiError().isZero() || beams.get().powerW() <= allowedW) {
        return BeamScaling.answer(problem, modes, beams.get(), candidateModes);
      }
      allowedW = beams.get().powerW() * (1 + 3 * TOLERANCE);
    }
    return BeamScaling.none(problem, candidateModes);
  }

  private double[] needsW(double allowedW) {
    return IntStream.range(0, channels.size())
        .mapToDouble(i -> margins.get(i).needW(allowedW, gain(i)) / gain(i))
        .toArray();
  }

  private double gain(int receiver) {
    return Math.max(Double.MIN_NORMAL, channels.get(receiver).squaredNorm());
  }

  private Optional<Beams> cheapest(double[] needs, double unitW) {
    LinearSolver.Builder program =
        LinearSolver.newBuilder(yields.stream().mapToDouble(unused -> 1).toArray()).lower(0.0);
    for (int i = 0; i < needs.length; i++) {
      int receiver = i;
      program.inequality(-needs[i], yields.stream().mapToDouble(own -> -own[receiver]).toArray());
    }
    Optimisation.Result powers = program.solve();
    if (!powers.getState().isOptimal()) {
      return Optional.empty();
    }
    Map<String, ComplexVector> information = new LinkedHashMap<>();
    List<ComplexVector> energy = new ArrayList<>();
    for (int c = 0; c < directions.size(); c++) {
      if (powers.doubleValue(c) > 0) {
        Beams part = directions.get(c).timesPower(powers.doubleValue(c) * unitW);
        information.putAll(part.information());
        energy.addAll(part.energy());
      }
    }
    return Optional.of(new Beams(information, energy));
  }

  /** Returns false if no direction is worth more than it costs. */
  private boolean addBestDirection(double[] needs) {
    LinearSolver.Builder dual =
        LinearSolver.newBuilder(Arrays.stream(needs).map(need -> -need).toArray()).lower(0.0);
    yields.forEach(own -> dual.inequality(1, own));
    Optimisation.Result prices = dual.solve();
    if (!prices.getState().isOptimal()) {
      return false;
    }
    R064Store worth = worthOfDirections(prices);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(worth, true);
    eigen.decompose(worth);
    MatrixStore<Double> values = eigen.getD();
    int best =
        IntStream.range(0, values.getRowDim())
            .boxed()
            .max(Comparator.comparingDouble(p -> values.doubleValue(p, p)))
            .orElseThrow();
    if (!(values.doubleValue(best, best) > 1 + TOLERANCE)) {
      return false;
    }
    add(
        new Beams(
            Map.of(), List.of(ComplexVector.of(eigen.getV().sliceColumn(best).toRawCopy1D()))));
    return true;
  }

  /** The real form, over alternating parts, of what an energy beam earns at these prices. */
  private R064Store worthOfDirections(Optimisation.Result prices) {
    int width = 2 * problem.channels().antennas();
    R064Store worth = R064Store.FACTORY.make(width, width);
    for (int i = 0; i < channels.size(); i++) {
      double[] own = maximumRatio(i).toArray();
      Beams aimed = new Beams(Map.of(), List.of(maximumRatio(i)));
      double weight =
          prices.doubleValue(i)
              * (margins.get(i).deliveredW(channels.get(i), aimed) / gain(i) / gain(i))
              / gain(i);
      for (int p = 0; p < width; p++) {
        for (int q = 0; q < width; q++) {
          worth.add(
              p,
              q,
              weight * (own[p] * own[q] + ((p + q) % 2 == 0 ? 1 : -1) * own[p ^ 1] * own[q ^ 1]));
        }
      }
    }
    return worth;
  }
}
