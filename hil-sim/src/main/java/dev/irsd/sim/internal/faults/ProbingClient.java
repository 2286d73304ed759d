package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import dev.irsd.control.SurfaceSwitch;
import dev.irsd.control.internal.GuardedProbe;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.probing.PowerSearch;
import dev.irsd.probing.Probe;
import dev.irsd.probing.Sounding;
import dev.irsd.probing.SoundingPlan;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;

/** A radio that sounds the surface or searches it, and measures what the boards really hold. */
final class ProbingClient implements GuardedProbe.Client {
  private final FaultBench bench;
  private final PromiseChecks promiseChecks;
  private final Random random;
  private final Tally tally;
  private final Channels channels;
  private final boolean sounds;
  private final long stepNs;
  private int stepsBeforeLeaving;
  private long stepBeganNs;
  private boolean held;

  /** Ends the run as a client's cancelled call does. */
  private static final class Left extends RuntimeException {}

  ProbingClient(FaultBench bench, PromiseChecks promiseChecks, Random random, Tally tally) {
    this.bench = bench;
    this.promiseChecks = promiseChecks;
    this.random = random;
    this.tally = tally;
    this.channels = bench.drawProblem().channels();
    this.sounds = random.nextBoolean();
    this.stepNs = random.nextInt(4) == 0 ? 250 * MS : 5 * MS;
    this.stepsBeforeLeaving = random.nextInt(1, 150);
  }

  void run() {
    GuardedProbe guarded = new GuardedProbe(bench.loop(), bench.live(), FaultBench.MODES, this);
    Probe checked =
        (state, planned) -> {
          stepBeganNs = bench.time().nowNs();
          double[] values = guarded.measure(state, planned);
          PromiseChecks.check(
              held, "a measurement was kept although the surface did not hold " + state);
          tally.add("measurements_kept");
          return values;
        };
    List<Integer> modes = IntStream.range(0, FaultBench.MODES).boxed().toList();
    try {
      if (sounds) {
        SoundingPlan plan = new SoundingPlan(List.of("phone"), 1, modes, List.of(), 1, false);
        new Sounding(bench.codebook(), plan).run(checked);
      } else {
        guarded.leaveAt(PowerSearch.run(bench.tiles(), modes, List.of(0.0), 30, checked).modes());
      }
      tally.add(sounds ? "soundings" : "searches");
    } catch (Left left) {
      tally.add("probing_clients_that_left");
    } catch (CompletionException | SurfaceSwitch.Refusal refused) {
      tally.add("probing_refused");
      if (!String.valueOf(refused.getMessage()).contains("an operator holds")) {
        promiseChecks.checkRecovered(stepBeganNs, "probing failed: " + refused.getMessage());
      }
    }
  }

  @Override
  public double[] measure(int index, int planned, Modes state) {
    if (stepsBeforeLeaving-- == 0) {
      throw new Left();
    }
    tally.add("measurements");
    promiseChecks.stepAnnounced();
    bench.run(random.nextLong(stepNs) + 1);
    held = promiseChecks.stepMeasured(state);
    ComplexVector channel = channels.endToEnd(0, bench.latched().filled(tile -> 0));
    return sounds
        ? new double[] {channel.re(0), channel.im(0)}
        : new double[] {Decibels.fromRatio(channel.squaredNorm())};
  }

  @Override
  public void pause(long durationNs) {
    bench.run(durationNs);
  }

  @Override
  public <T> T await(CompletableFuture<T> errand) {
    return bench.await(errand);
  }
}
