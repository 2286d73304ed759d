package dev.irsd.control.internal.runs;

import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.probing.Probe;
import dev.irsd.probing.internal.power.ModelCheck;
import dev.irsd.probing.internal.power.Search;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The course of one search, sounding or sweep. Its call's thread writes, and any thread reads. */
public final class Run {
  /** The pace is that of the last steps, since a resumed run first races through its log. */
  private static final int PACE_STEPS = 64;

  /** As in a search, a level beyond this is a receiver's way to say that it has none. */
  private static final double MOST_DB = 400;

  final RunView.Kind kind;
  final String client;
  private final List<RunView.Receiver> receivers;
  private final List<LevelHistory> histories;
  private final LongSupplier nanoClock;
  private final long startNs;
  private final long[] stepEndsNs = new long[PACE_STEPS + 1];
  private RunView.Phase phase = RunView.Phase.RUNNING;
  private String note = "";
  private int steps;
  private int missed;
  private int planned;
  private int stepsOfEarlierCalls;
  private long changedNs;
  private @Nullable Modes best;
  private double strongestWeakestDb = Double.NEGATIVE_INFINITY;

  Run(RunView.Kind kind, String client, List<RunView.Receiver> receivers, LongSupplier nanoClock) {
    this.kind = kind;
    this.client = client;
    this.receivers = List.copyOf(receivers);
    this.histories = receivers.stream().map(receiver -> new LevelHistory()).toList();
    this.nanoClock = nanoClock;
    this.startNs = nanoClock.getAsLong();
    this.changedNs = startNs;
    stepEndsNs[0] = startNs;
  }

  /** The same probe, whose measurements this run notes. */
  public Probe watching(Probe probe) {
    return (state, mostSteps) -> {
      plan(mostSteps);
      double[] values = probe.measure(state, mostSteps);
      add(state, values);
      return values;
    };
  }

  /** Takes a search's own word for its best pattern. */
  public synchronized void standAt(Search.Standing standing) {
    best = standing.modes();
    for (int i = 0; i < receivers.size(); i++) {
      RunView.Receiver receiver = receivers.get(i);
      double marginDb = standing.marginsDb().get(i);
      histories.get(i).setBest(receiver.targetDb() + (receiver.atMost() ? -marginDb : marginDb));
    }
    if (standing.check().verdict() == ModelCheck.Verdict.DOES_NOT_FIT) {
      note = "The readings did not fit the model of the cells, so it tries one tile at a time.";
    } else {
      note =
          standing.method() == Search.Method.MODEL
              ? "It fits a model of all cells to the readings."
              : "It tries one tile at a time.";
    }
  }

  /** Only the first end counts. */
  public synchronized void end(RunView.Phase ending, String why) {
    if (isRunning()) {
      phase = ending;
      note = why;
      changedNs = nanoClock.getAsLong();
    }
  }

  /** Goes on with a further call's steps. */
  synchronized void resume() {
    phase = RunView.Phase.RUNNING;
    stepsOfEarlierCalls = steps;
  }

  synchronized boolean isRunning() {
    return phase == RunView.Phase.RUNNING;
  }

  synchronized RunView view() {
    long nowNs = nanoClock.getAsLong();
    return new RunView(
        kind,
        phase,
        client,
        note,
        steps,
        missed,
        planned,
        ((isRunning() ? nowNs : changedNs) - startNs) / 1e9,
        isRunning() ? Math.max(0, planned - steps) * stepS() : Double.NaN,
        (nowNs - changedNs) / 1e9,
        best,
        IntStream.range(0, receivers.size())
            .mapToObj(i -> histories.get(i).view(receivers.get(i)))
            .toList());
  }

  private double stepS() {
    int recent = Math.min(steps, PACE_STEPS);
    long spanNs =
        stepEndsNs[steps % stepEndsNs.length] - stepEndsNs[(steps - recent) % stepEndsNs.length];
    return recent == 0 ? Double.NaN : spanNs / 1e9 / recent;
  }

  private synchronized void plan(int mostSteps) {
    planned = stepsOfEarlierCalls + mostSteps;
  }

  private synchronized void add(Modes state, double[] values) {
    changedNs = nanoClock.getAsLong();
    stepEndsNs[++steps % stepEndsNs.length] = changedNs;
    double[] levelsDb = kind == RunView.Kind.SOUNDING ? gainsDb(values) : values;
    boolean isUsable =
        values.length > 0
            && (receivers.isEmpty() || levelsDb.length == receivers.size())
            && Arrays.stream(levelsDb).allMatch(levelDb -> Math.abs(levelDb) < MOST_DB);
    missed += isUsable ? 0 : 1;
    for (int i = 0; i < histories.size(); i++) {
      histories.get(i).add(isUsable ? levelsDb[i] : Double.NaN);
    }
    if (isUsable && kind == RunView.Kind.SOUNDING) {
      keepIfStrongest(state, levelsDb);
    }
  }

  /** A sounding seeks nothing, so its best is the state whose weakest receiver read highest. */
  private void keepIfStrongest(Modes state, double[] levelsDb) {
    double weakestDb = Arrays.stream(levelsDb).min().orElseThrow();
    if (weakestDb > strongestWeakestDb) {
      strongestWeakestDb = weakestDb;
      best = state;
      for (int i = 0; i < levelsDb.length; i++) {
        histories.get(i).setBest(levelsDb[i]);
      }
    }
  }

  /** Each receiver's power gain, summed over the antennas. A channel of zero is a reading too. */
  private double[] gainsDb(double[] parts) {
    int each = parts.length / receivers.size();
    return IntStream.range(0, receivers.size())
        .mapToDouble(i -> Arrays.stream(parts, i * each, (i + 1) * each).map(x -> x * x).sum())
        .map(gain -> Math.max(1 - MOST_DB, Decibels.fromRatio(gain)))
        .toArray();
  }
}
