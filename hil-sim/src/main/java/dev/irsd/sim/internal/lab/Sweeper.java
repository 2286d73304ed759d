package dev.irsd.sim.internal.lab;

import com.google.common.base.Ticker;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The analyser's receivers. A sweep measures what the board really held while it ran: if that was
 * more than one pattern, the mean of their fields, which is right for none. The source gives 0 dBm.
 * It owns no thread, so each call first ends a sweep whose time is up. Thread-safe.
 */
final class Sweeper {
  private static final int MOST_MIXED_PATTERNS = 64;

  /** One receiver's results. Each point of the trace has noise of its own. */
  record Result(List<Double> traceDbm, ComplexVector complex) {}

  private final Ticker clock;
  private final ReadingNoise noise;
  private final Set<Modes> heldInSweep = new LinkedHashSet<>();
  private List<TrueLink> links = List.of();
  private List<Result> results = List.of();
  private Random random = new Random(0);
  private Modes held = Modes.none(0);
  private long endNs;
  private int points;
  private long sweeps;
  private long spoilt;

  Sweeper(Ticker clock, ReadingNoise noise) {
    this.clock = clock;
    this.noise = noise;
  }

  /** Puts other channels in front of the receivers, and forgets the last results. */
  synchronized void face(Channels channels, Random noiseSource) {
    links =
        IntStream.range(0, channels.receivers())
            .mapToObj(receiver -> new TrueLink(channels.withReceivers(receiver)))
            .toList();
    random = noiseSource;
    reset();
  }

  synchronized void latched(Modes state) {
    if (remainingNs() > 0 && heldInSweep.size() < MOST_MIXED_PATTERNS) {
      heldInSweep.add(state);
    }
    held = state;
  }

  /** Returns false, and does nothing, while a sweep is running. */
  synchronized boolean start(long durationNs, int tracePoints) {
    if (remainingNs() > 0) {
      return false;
    }
    heldInSweep.add(held);
    endNs = clock.read() + durationNs;
    points = tracePoints;
    sweeps++;
    return true;
  }

  /** Zero if no sweep is running. */
  synchronized long remainingNs() {
    long leftNs = heldInSweep.isEmpty() ? 0 : endNs - clock.read();
    if (leftNs <= 0 && !heldInSweep.isEmpty()) {
      finish();
    }
    return Math.max(0, leftNs);
  }

  synchronized void abort() {
    if (remainingNs() > 0) {
      heldInSweep.clear();
    }
  }

  synchronized void reset() {
    abort();
    results = List.of();
  }

  /** Of the last sweep that ended. */
  synchronized Optional<Result> result(int receiver) {
    remainingNs();
    return results.isEmpty() ? Optional.empty() : Optional.of(results.get(receiver));
  }

  synchronized List<TrueLink> links() {
    return links;
  }

  synchronized Modes held() {
    return held;
  }

  synchronized long sweeps() {
    return sweeps;
  }

  synchronized long spoiltSweeps() {
    remainingNs();
    return spoilt;
  }

  private void finish() {
    List<Result> measured = new ArrayList<>();
    if (heldInSweep.stream().allMatch(Modes::isComplete)) {
      for (TrueLink link : links) {
        ComplexVector field = meanField(link);
        List<Double> traceDbm =
            DoubleStream.generate(() -> noise.levelDb(field, link.bestDb(), random))
                .limit(points)
                .boxed()
                .toList();
        measured.add(new Result(traceDbm, noise.complex(field, link.bestDb(), random)));
      }
    }
    results = measured;
    spoilt += heldInSweep.size() > 1 ? 1 : 0;
    heldInSweep.clear();
  }

  private ComplexVector meanField(TrueLink link) {
    double re = 0;
    double im = 0;
    for (Modes state : heldInSweep) {
      ComplexVector field = link.field(state);
      re += field.re(0);
      im += field.im(0);
    }
    return ComplexVector.of(re, im).times(1.0 / heldInSweep.size());
  }
}
