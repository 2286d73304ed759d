package dev.irsd.solver.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Margin;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.model.Vectors;
import dev.irsd.solver.SolutionChecks;
import java.util.Collections;
import java.util.Random;

/** Seeded problems whose tiles are cells, and the ways in which a frame may vary them. */
final class CellProblems {
  private CellProblems() {}

  /** Each state multiplies its cell's channel by one factor: ideal phases, or lossy and uneven. */
  static Problem asCells(Problem problem, boolean isIdeal) {
    Channels given = problem.channels();
    int width = 2 * given.antennas();
    double[] reflected = new double[given.reflected().length];
    for (int at = 0; at < reflected.length; at += width) {
      int state = at / width % given.modes();
      double angle = 2 * Math.PI * state / given.modes() * (isIdeal ? 1 : 0.8);
      double size = isIdeal ? 1 : 1.0 / (1 + state);
      double re = size * Math.cos(angle);
      double im = size * Math.sin(angle);
      Vectors.addComplex(re, im, given.reflected(), at - state * width, reflected, at, width);
    }
    return problem.withChannels(
        new Channels(
            given.receivers(),
            given.tiles(),
            given.modes(),
            given.antennas(),
            given.direct(),
            reflected));
  }

  /** With or without pins, CSI error, a low cap and the other objective. */
  static Problem varied(Problem plain, Random random) {
    Problem problem = plain;
    Channels channels = plain.channels();
    if (random.nextInt(3) == 0) {
      problem =
          problem.withPinnedModes(
              Modes.none(channels.tiles())
                  .filled(
                      tile ->
                          random.nextInt(3) == 0 ? random.nextInt(channels.modes()) : Modes.NONE));
    }
    if (random.nextInt(3) == 0) {
      double variance = Math.pow(10, -6 - 3 * random.nextDouble());
      problem =
          problem.withCsiError(
              new CsiError(Collections.nCopies(channels.receivers(), variance), 0.01));
    }
    if (random.nextInt(3) == 0) {
      return problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(random.nextInt(60));
    }
    return random.nextInt(5) == 0 ? problem.withMaxPowerDbm(30 + random.nextInt(20)) : problem;
  }

  /** Holds an answer and its bound to the optimum, under either objective. */
  static void assertValid(String label, Problem problem, Solution solution, Solution optimum) {
    if (problem.objective() == Objective.MIN_POWER) {
      SolutionChecks.assertValid(label, problem, solution, optimum);
      return;
    }
    assertThat(solution.commonMarginBoundDb())
        .as(label)
        .isGreaterThanOrEqualTo(optimum.commonMarginDb() - 1e-9);
    if (solution.hasAnswer()) {
      assertThat(
              Margin.firstMissed(
                  problem, solution.modes(), solution.beams(), solution.commonMarginDb()))
          .as(label)
          .isEmpty();
    }
  }
}
