package dev.irsd.sim.internal.lab;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Joiner;
import com.google.common.primitives.Doubles;
import dev.irsd.cli.Programs;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** The simulated analyser's commands. All connections share it, as they do a real one. */
final class Analyser {
  static final double MOST_SWEEP_MS = 60_000;

  private static final int MOST_POINTS = 1001;
  private static final int DEFAULT_POINTS = 11;
  private static final double NOT_A_NUMBER = 9.91e37;

  private final ScpiParser parser = new ScpiParser();
  private final Sweeper sweeper;
  private final InstrumentFaults faults;
  private final LongConsumer sleepNs;
  private final double defaultSweepS;
  private volatile double sweepS;
  private volatile int points;
  private volatile boolean inWatts;

  Analyser(Sweeper sweeper, double sweepMs, InstrumentFaults faults, LongConsumer sleepNs) {
    this.sweeper = sweeper;
    this.faults = faults;
    this.sleepNs = sleepNs;
    this.defaultSweepS = sweepMs / 1e3;
    reset();
    addCommonCommands();
    addSettings();
    addMeasurements();
    addTruth();
  }

  ScpiParser parser() {
    return parser;
  }

  private void addCommonCommands() {
    parser.query("*IDN?", suffix -> "irsd,Simulated analyser,0," + Programs.version());
    parser.command("*RST", this::reset);
    parser.command("*WAI", this::awaitSweep);
    parser.query(
        "*OPC?",
        suffix -> {
          awaitSweep();
          return "1";
        });
  }

  private void addSettings() {
    parser.setting("UNIT:POWer", unit -> inWatts = oneOf(unit, "DBM", "W").equals("W"));
    parser.query("UNIT:POWer?", suffix -> inWatts ? "W" : "DBM");
    parser.setting("[SENSe:]SWEep:TIME", text -> sweepS = within(text, 0, MOST_SWEEP_MS / 1e3));
    parser.query("[SENSe:]SWEep:TIME?", suffix -> number(sweepS));
    parser.setting("[SENSe:]SWEep:POINts", text -> points = (int) within(text, 1, MOST_POINTS));
    parser.query("[SENSe:]SWEep:POINts?", suffix -> Integer.toString(points));
    parser.setting("INITiate:CONTinuous", text -> oneOf(text, "OFF", "0"));
    parser.setting("FORMat[:DATA]", text -> oneOf(text, "ASC", "ASCII"));
  }

  private void addMeasurements() {
    Function<Sweeper.Result, Stream<Double>> trace =
        result -> result.traceDbm().stream().map(dbm -> inWatts ? Decibels.dbmToWatts(dbm) : dbm);
    Function<Sweeper.Result, Stream<Double>> power = trace.andThen(values -> values.limit(1));
    parser.command("INITiate[:IMMediate]", this::trigger);
    parser.command("ABORt", sweeper::abort);
    parser.query("FETCh#[:POWer]?", suffix -> fetch(suffix, power));
    parser.query("FETCh#:TRACe?", suffix -> fetch(suffix, trace));
    parser.query(
        "FETCh#:COMPlex?",
        suffix -> fetch(suffix, got -> Stream.of(got.complex().re(0), got.complex().im(0))));
    parser.query(
        "READ#[:POWer]?",
        suffix -> {
          sweeper.abort();
          trigger();
          awaitSweep();
          return fetch(suffix, power);
        });
  }

  private void addTruth() {
    parser.query("SIMulation:LOSS#?", suffix -> truth(link(suffix)::belowBestDb));
    parser.query("SIMulation:LEVel#?", suffix -> truth(link(suffix)::levelDb));
    parser.query("SIMulation:PATTern?", suffix -> Joiner.on(',').join(sweeper.held().toList()));
    parser.query("SIMulation:SWEeps?", suffix -> Long.toString(sweeper.sweeps()));
    parser.query("SIMulation:SPOilt?", suffix -> Long.toString(sweeper.spoiltSweeps()));
    parser.query("SIMulation:FAULts?", suffix -> Long.toString(faults.count()));
  }

  private void reset() {
    sweeper.reset();
    sweepS = defaultSweepS;
    points = DEFAULT_POINTS;
    inWatts = false;
  }

  private void trigger() {
    if (faults.strikes(InstrumentFaults.Kind.ERROR)) {
      parser.pushError(ScpiError.HARDWARE);
    } else if (!sweeper.start(Math.round(sweepS * 1e9), points)) {
      parser.pushError(ScpiError.INIT_IGNORED);
    }
  }

  private void awaitSweep() {
    for (long leftNs = sweeper.remainingNs(); leftNs > 0; leftNs = sweeper.remainingNs()) {
      sleepNs.accept(leftNs);
    }
  }

  private String fetch(int suffix, Function<Sweeper.Result, Stream<Double>> values) {
    Sweeper.Result result =
        sweeper.result(receiver(suffix)).orElseThrow(() -> new ScpiError.Raised(ScpiError.NO_DATA));
    boolean failed = faults.strikes(InstrumentFaults.Kind.NAN);
    return values
        .apply(result)
        .map(value -> number(failed ? Double.NaN : value))
        .collect(joining(","));
  }

  private String truth(Function<Modes, Double> ofPattern) {
    Modes held = sweeper.held();
    return number(held.isComplete() ? ofPattern.apply(held) : Double.NaN);
  }

  private TrueLink link(int suffix) {
    return sweeper.links().get(receiver(suffix));
  }

  private int receiver(int suffix) {
    if (suffix < 1 || suffix > sweeper.links().size()) {
      throw new ScpiError.Raised(ScpiError.SUFFIX_OUT_OF_RANGE);
    }
    return suffix - 1;
  }

  private static String oneOf(String text, String... allowed) {
    String word = text.toUpperCase(Locale.ROOT);
    if (!List.of(allowed).contains(word)) {
      throw new ScpiError.Raised(ScpiError.ILLEGAL_VALUE);
    }
    return word;
  }

  private static double within(String text, double least, double most) {
    Double value = Doubles.tryParse(text);
    if (value == null || !(value >= least && value <= most)) {
      throw new ScpiError.Raised(value == null ? ScpiError.ILLEGAL_VALUE : ScpiError.OUT_OF_RANGE);
    }
    return value;
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%+.9E", Double.isFinite(value) ? value : NOT_A_NUMBER);
  }
}
