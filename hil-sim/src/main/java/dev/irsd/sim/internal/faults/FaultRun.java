package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import com.google.common.base.Throwables;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.control.Hold;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SurfaceSwitch;
import dev.irsd.control.internal.VoidBeamsWatch;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** One seed's bench, faults and clients. */
public final class FaultRun {
  private static final long WATCH_INTERVAL_NS = 50 * MS;

  private final Random random;
  private final Tally tally;
  private final FaultBench bench;
  private final Timeline time;
  private final FaultStorms storms;
  private final PromiseChecks promiseChecks;
  private final VoidBeamsWatch watch;
  private long frames;

  /**
   * What a seed draws its boards from. A seed repeats its run only with the same stock.
   *
   * @param settles whether some boards have a settling time
   */
  record Stock(List<BoardDriver> drivers, boolean settles) {}

  private FaultRun(long seed, Stock stock, Tally tally) {
    // Neighbouring seeds would give Random nearly the same first draws.
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.tally = tally;
    List<FaultBench.Kind> kinds =
        Stream.generate(() -> drawKind(stock.drivers()))
            .map(kind -> stock.settles() ? kind.settlingIn(drawSettleNs()) : kind)
            .limit(random.nextInt(1, 4))
            .toList();
    long deadlineNs = List.of(2, 10, 10, 50, 1000).get(random.nextInt(5)) * MS;
    this.bench = new FaultBench(kinds, deadlineNs, random);
    this.time = bench.time();
    this.storms = new FaultStorms(bench, random, tally);
    this.promiseChecks = new PromiseChecks(bench, storms, tally);
    this.watch = new VoidBeamsWatch(bench.live().boards());
  }

  /**
   * Sends so many frames. Returns the first promise that was broken, with the seed and the time.
   */
  public static Optional<String> run(long seed, int slots, Tally tally) {
    return run(seed, new Stock(FaultBench.drivers(), true), slots, tally);
  }

  static Optional<String> run(long seed, Stock stock, int slots, Tally tally) {
    FaultRun run = new FaultRun(seed, stock, tally);
    try {
      run.run(slots);
      return Optional.empty();
    } catch (BrokenPromise | RuntimeException broken) {
      String what =
          broken instanceof BrokenPromise
              ? broken.getMessage()
              : Throwables.getStackTraceAsString(broken);
      return Optional.of("seed " + seed + ", at " + run.time.nowNs() / MS + " ms: " + what);
    }
  }

  /** Mostly irsd's own board, which has the most ways to go wrong. */
  private FaultBench.Kind drawKind(List<BoardDriver> drivers) {
    BoardDriver driver =
        random.nextBoolean()
            ? BoardProtocol.IRSD.driver()
            : drivers.get(random.nextInt(drivers.size()));
    boolean isSentPatterns = driver.takesFlashedLayout() && random.nextInt(3) == 0;
    int draw = random.nextInt(7);
    if (draw < 3 && driver.hasSafeMode()) {
      return new FaultBench.Kind(
          driver, new BoardSpec.Silence(random.nextInt(500, 1000), 5, false), isSentPatterns);
    }
    return new FaultBench.Kind(driver, new BoardSpec.Silence(0, 0, draw >= 5), isSentPatterns);
  }

  /** Mostly none. The longest outlasts a safe mode's patience, so boards must be kept alive. */
  private long drawSettleNs() {
    return random.nextInt(5) > 0 ? 0 : List.of(1, 5, 20, 80, 700).get(random.nextInt(5)) * MS;
  }

  private void run(int slots) {
    time.after(random.nextLong(3000 * MS), storms::start);
    keepWatching();
    operateLater();
    while (frames < slots) {
      switch (random.nextInt(4)) {
        case 0 -> new ProbingClient(bench, promiseChecks, random, tally).run();
        case 1 -> bench.run(random.nextLong(4000 * MS));
        default -> control((int) Math.min(slots - frames, random.nextInt(1, 200)));
      }
    }
    bench.run(10 * bench.deadlineNs() + 3000 * MS);
    promiseChecks.checkAllAnswered();
    for (BenchBoard board : bench.boards()) {
      tally.add("boards_" + board.spec().driver().name());
      tally.add("boards_sent_raw_patterns", board.spec().flashed().isPresent() ? 1 : 0);
      tally.add("boards_that_settle", board.spec().settleNs() > 0 ? 1 : 0);
      tally.add("safe_modes", board.latches(BenchBoard.Cause.SAFE_MODE));
      tally.add("resets_on_open", board.latches(BenchBoard.Cause.RESET_ON_OPEN));
    }
    tally.add("simulated_s", time.nowNs() / (1000 * MS));
  }

  /** A client sends frames, and leaves without waiting for the last one's answer. */
  private void control(int count) {
    long periodNs = Math.min(bench.deadlineNs(), random.nextLong(5 * MS, 200 * MS));
    double movingShare = random.nextDouble();
    Problem problem = bench.drawProblem();
    long lastNs = 0;
    for (int i = 1; i < count; i++) {
      problem = random.nextDouble() < movingShare ? bench.drawProblem() : problem;
      Problem sent = problem;
      lastNs += periodNs;
      time.after(lastNs, () -> submit(sent));
    }
    bench.run(lastNs + random.nextLong(1, periodNs));
    submit(bench.drawProblem());
  }

  private void submit(Problem problem) {
    frames++;
    SlotRequest request = bench.request(problem);
    promiseChecks.submitted(request);
    bench
        .loop()
        .submit(
            request,
            result -> {
              watch.answered(result);
              promiseChecks.answered(request, result);
            });
  }

  private void keepWatching() {
    errand(
        () -> promiseChecks.watched(watch.poll().isPresent()),
        () -> time.after(WATCH_INTERVAL_NS, this::keepWatching));
  }

  private void operateLater() {
    time.after(
        random.nextLong(40_000 * MS),
        () -> errand(this::hold, () -> time.after(random.nextLong(1500 * MS), this::resume)));
  }

  private void hold() {
    Modes modes = Modes.of(random.ints(bench.tiles(), Modes.NONE, FaultBench.MODES).toArray());
    promiseChecks.operatorActs();
    try {
      new SurfaceSwitch(bench.live(), FaultBench.MODES).to(modes);
      promiseChecks.checkHeld(modes);
      bench.loop().hold(new Hold(modes));
      tally.add("holds");
    } catch (SurfaceSwitch.Refusal refusal) {
      promiseChecks.checkRecovered(time.nowNs(), "a hold failed: " + refusal.getMessage());
    }
  }

  private void resume() {
    errand(() -> bench.loop().hold(Hold.NONE), this::operateLater);
  }

  /** The loop would keep an exception in the errand's future, so it is thrown again as an event. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void errand(Runnable work, Runnable then) {
    bench
        .loop()
        .between(Executors.callable(work))
        .whenComplete(
            (done, fault) ->
                time.after(
                    0,
                    () -> {
                      if (fault != null) {
                        throw new BrokenPromise(
                            "an errand failed: " + Throwables.getStackTraceAsString(fault));
                      }
                      then.run();
                    }));
  }
}
