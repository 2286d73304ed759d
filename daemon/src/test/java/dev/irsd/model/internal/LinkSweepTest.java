package dev.irsd.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkSweepTest {
  @Test
  void matchesEnumerationOnEveryKindOfStates() {
    for (int seed = 0; seed < 6000; seed++) {
      Random random = new Random(seed * 7919L);
      int states = 1 + random.nextInt(7);
      double[] values = values(seed % 6, random, (1 + random.nextInt(4)) * states);
      double re = random.nextInt(3) - 1;
      double im = random.nextBoolean() ? 0 : random.nextGaussian();
      assertThat(size(re, im, values, states, LinkSweep.bestStates(re, im, values, states)))
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(largest(re, im, values, states, 0) * (1 - 1e-9));
    }
  }

  @Test
  void noDirectionDoesBetterThroughThousandsOfTiles() {
    int states = 5;
    double[] values = values(0, new Random(1), 4096 * states);
    double found = size(3, 4, values, states, LinkSweep.bestStates(3, 4, values, states));
    for (int degrees = 0; degrees < 360; degrees++) {
      double cos = Math.cos(Math.toRadians(degrees));
      double sin = Math.sin(Math.toRadians(degrees));
      int[] furthest = new int[4096];
      double[] reach = new double[furthest.length];
      for (int at = 0; at < values.length / 2; at++) {
        double along = cos * values[2 * at] + sin * values[2 * at + 1];
        if (at % states == 0 || along > reach[at / states]) {
          reach[at / states] = along;
          furthest[at / states] = at % states;
        }
      }
      assertThat(size(3, 4, values, states, furthest)).isLessThanOrEqualTo(found * (1 + 1e-9));
    }
  }

  /** Scattered, on a grid with ties, on a line, all but upright, on a circle, or mostly zero. */
  private static double[] values(int kind, Random random, int count) {
    double[] values = new double[2 * count];
    for (int at = 0; at < values.length; at += 2) {
      double x = random.nextGaussian();
      double y = random.nextGaussian();
      double angle = random.nextInt(8) * Math.PI / 4;
      double[][] kinds = {
        {x, y},
        {Math.rint(x), Math.rint(y)},
        {0.3 * x + 0.1, 0.7 * x},
        {1 + 2e-16 * Math.rint(x), y},
        {Math.cos(angle), Math.sin(angle)},
        {x > 1 ? x : 0, x > 1 ? y : -0.0}
      };
      System.arraycopy(kinds[kind], 0, values, at, 2);
    }
    return values;
  }

  private static double size(double re, double im, double[] values, int states, int[] chosen) {
    double[] sum = {re, im};
    for (int tile = 0; tile < chosen.length; tile++) {
      Vectors.add(1, values, 2 * (tile * states + chosen[tile]), sum, 0, 2);
    }
    return Math.hypot(sum[0], sum[1]);
  }

  private static double largest(double re, double im, double[] values, int states, int from) {
    if (from == values.length) {
      return Math.hypot(re, im);
    }
    int next = from + 2 * states;
    double largest = 0;
    for (int at = from; at < next; at += 2) {
      largest =
          Math.max(largest, largest(re + values[at], im + values[at + 1], values, states, next));
    }
    return largest;
  }
}
