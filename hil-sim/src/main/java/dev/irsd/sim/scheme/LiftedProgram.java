package dev.irsd.sim.scheme;

import com.google.common.collect.Lists;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.sim.peer.Affine;
import dev.irsd.sim.peer.Csdp;
import dev.irsd.sim.peer.FixedModeProgram;
import dev.irsd.sim.peer.MatrixInequalities;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's big-M program, C6 to C8, with its rank constraint relaxed. The direct link is tile 0,
 * in a fixed mode. Where a fixed b leaves a product or a lifted matrix only one value, that value
 * is written in, since an interior-point solver needs an interior.
 */
final class LiftedProgram {
  /** Marks a selector b that is neither fixed at 0 nor at 1. */
  static final int FREE = -1;

  private final Problem problem;
  private final int tiles;
  private final int modes;
  private final int antennas;
  private final double bigW;
  private final MatrixInequalities program = new MatrixInequalities();

  /** The direct link's, and then [tile][mode]. */
  private final List<Affine> selectors = new ArrayList<>(List.of(Affine.ONE));

  /** In multiples of P_max, like every matrix here. */
  private Affine objective = Affine.ZERO;

  /**
   * A solved relaxation.
   *
   * @param objectiveW without any penalty; (T+1)^2 times the power if the selectors are binary
   * @param selectors [tile][mode]
   */
  record Relaxed(double objectiveW, List<Double> selectors) {}

  /** Each selector, [tile][mode], is 0, 1 or {@link #FREE}. No tile may be all zeros. */
  LiftedProgram(Problem problem, double bigW, List<Integer> fixed) {
    this.problem = problem;
    this.tiles = problem.channels().tiles();
    this.modes = problem.channels().modes();
    this.antennas = problem.channels().antennas();
    this.bigW = bigW;
    Lists.partition(fixed, modes).forEach(this::addTile);
    addStreams();
  }

  /** As the paper counts them, with S modes for the direct link too. */
  static double variables(Problem problem) {
    Channels channels = problem.channels();
    double selectors = (channels.tiles() + 1.0) * channels.modes();
    double matrices = streamIds(problem).size() * Math.pow(channels.antennas(), 2);
    return selectors * selectors * (matrices + 1) + matrices + selectors;
  }

  /** Minimises the objective plus these weights, in watts, on the selectors. */
  Optional<Relaxed> solve(IntToDoubleFunction weightsW, Csdp csdp) throws IOException {
    Affine penalised = objective;
    for (int at = 0; at < tiles * modes; at++) {
      penalised = penalised.plus(weightsW.applyAsDouble(at) / bigW, selectors.get(1 + at));
    }
    return program
        .minimise(penalised, csdp)
        .map(
            values ->
                new Relaxed(
                    bigW * objective.at(values),
                    selectors.stream().skip(1).map(selector -> selector.at(values)).toList()));
  }

  /** C4 and C5. The last free selector is what the others leave. */
  private void addTile(List<Integer> fixed) {
    Affine left = Affine.of(fixed.contains(1) ? 0 : 1);
    for (int mode = 0; mode < modes; mode++) {
      Affine selector = Affine.of(Math.max(0, fixed.get(mode)));
      if (fixed.get(mode) == FREE && !fixed.contains(1)) {
        selector = mode == fixed.lastIndexOf(FREE) ? left : program.addVariable();
        left = left.plus(-1, selector);
        program.requireAtLeastZero(selector);
      }
      selectors.add(selector);
    }
  }

  /** The decoders' ids, and then nothing for the energy signal. */
  private static List<Optional<String>> streamIds(Problem problem) {
    return Stream.concat(
            problem.receivers().stream()
                .filter(InformationReceiver.class::isInstance)
                .map(decoder -> Optional.of(decoder.id())),
            Stream.of(Optional.<String>empty()))
        .toList();
  }

  /** C1 to C3, and the objective. */
  private void addStreams() {
    List<Receiver> receivers = problem.receivers();
    List<Affine> products = new ArrayList<>();
    selectors.forEach(first -> selectors.forEach(second -> products.add(product(first, second))));
    List<Affine> delivered = new ArrayList<>(Collections.nCopies(receivers.size(), Affine.ZERO));
    for (Optional<String> stream : streamIds(problem)) {
      AffineHermitian covariance = AffineHermitian.free(antennas, program);
      covariance.requireSemidefinite(program);
      big(Affine.ONE).minus(covariance).requireSemidefinite(program);
      for (int pair = 0; pair < products.size(); pair++) {
        AffineHermitian lifted = lifted(products.get(pair), covariance);
        objective = objective.plus(1, lifted.trace());
        for (int i = 0; i < receivers.size(); i++) {
          Affine received =
              lifted.between(
                  channel(i, pair / selectors.size()), channel(i, pair % selectors.size()));
          delivered.set(
              i,
              delivered
                  .get(i)
                  .plus(FixedModeProgram.shareAt(receivers.get(i), stream.orElse(null)), received));
        }
      }
    }
    for (int i = 0; i < receivers.size(); i++) {
      int receiver = i;
      double gain =
          IntStream.range(0, selectors.size())
              .mapToDouble(at -> channel(receiver, at).squaredNorm())
              .max()
              .orElseThrow();
      program.requireAtLeastZero(
          Affine.of(-receivers.get(i).needW() / bigW / gain).plus(1 / gain, delivered.get(i)));
    }
  }

  /** C6. */
  private Affine product(Affine first, Affine second) {
    if (first.isConstant() || second.isConstant()) {
      return first.isConstant()
          ? Affine.ZERO.plus(first.constant(), second)
          : Affine.ZERO.plus(second.constant(), first);
    }
    Affine product = program.addVariable();
    program.requireAtLeastZero(product);
    program.requireAtLeastZero(first.plus(-1, product));
    program.requireAtLeastZero(second.plus(-1, product));
    program.requireAtLeastZero(product.plus(-1, first).plus(-1, second).plus(1, Affine.ONE));
    return product;
  }

  /** C7, or C8 for the energy signal. */
  private AffineHermitian lifted(Affine product, AffineHermitian covariance) {
    if (product.isConstant()) {
      return product.constant() == 1 ? covariance : big(Affine.ZERO);
    }
    AffineHermitian lifted = AffineHermitian.free(antennas, program);
    big(product).minus(lifted).requireSemidefinite(program);
    lifted.minus(covariance.minus(big(Affine.ONE.plus(-1, product)))).requireSemidefinite(program);
    covariance.minus(lifted).requireSemidefinite(program);
    lifted.requireSemidefinite(program);
    return lifted;
  }

  private AffineHermitian big(Affine share) {
    return AffineHermitian.diagonal(antennas, share);
  }

  private ComplexVector channel(int receiver, int selector) {
    Channels channels = problem.channels();
    return selector == 0
        ? ComplexVector.copyOf(channels.direct(), channels.directOffset(receiver), antennas)
        : ComplexVector.copyOf(
            channels.reflected(),
            channels.reflectedOffset(receiver, (selector - 1) / modes, (selector - 1) % modes),
            antennas);
  }
}
