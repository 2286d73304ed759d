package dev.irsd.cli.internal.bench;

import dev.irsd.cli.Programs;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.grpc.ApiServer;
import dev.irsd.grpc.PathWarmUp;
import dev.irsd.grpc.ServiceSettings;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.CsiError;
import dev.irsd.net.Gate;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real server on a surface in memory, with a meter that sees it through a seeded channel. */
final class FakeBench implements Surroundings, Meter {
  record Outcome(int exitCode, String out, String err) {
    double number(String key) {
      return Double.parseDouble(text(key));
    }

    /** The last value of that name in the JSON. */
    String text(String key) {
      return java.util.regex.Pattern.compile("\"" + key + "\":\"?([^,\"}]*)")
          .matcher(out)
          .results()
          .reduce((first, last) -> last)
          .orElseThrow()
          .group(1);
    }
  }

  /** Runs before each reading, which it may fail. */
  interface Hook {
    void before(int reading) throws IOException;
  }

  final Codebook codebook;
  final ApiServer server;
  List<String> receivers = List.of("rx");
  boolean hasPhase;
  double noise = 1e-5;
  int readings;
  Hook hook = reading -> {};
  Runnable pressCtrlC = () -> {};

  FakeBench(Codebook codebook) throws IOException {
    this.codebook = codebook;
    server =
        PathWarmUp.scratchServer(
            Gate.open(),
            new ServiceSettings("test", "auto", codebook, 90, 1_000_000, CsiError.Defaults.PERFECT),
            Solvers.create("auto", SolverOptions.DEFAULT),
            System::nanoTime,
            result -> {});
  }

  static FakeBench everyCell() throws IOException {
    return new FakeBench(
        new Codebook(new SurfaceLayout(4, 4, 4, 4, 0.5), 1, new double[] {0, 0.5}));
  }

  /** Two tiles of two cells, with three of their four patterns as modes. */
  static FakeBench tiled() throws IOException {
    return new FakeBench(
        new Codebook(new SurfaceLayout(4, 1, 2, 1, 0.5), 1, new double[] {0, 0, 0, 0.5, 0.5, 0.5}));
  }

  Outcome run(String command, Object... flags) {
    BenchCommand chosen =
        switch (command) {
          case "search" -> new SearchCommand(this);
          case "sound" -> new SoundCommand(this);
          default -> new SweepCommand(this);
        };
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(
                Stream.of("--instrument", "pom.xml", "--address", "127.0.0.1:" + server.port()),
                Arrays.stream(flags))
            .map(String::valueOf)
            .toArray(String[]::new);
    int exitCode =
        Programs.commandLine(chosen)
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(args);
    return new Outcome(exitCode, out.toString(), err.toString());
  }

  List<Integer> state() {
    return server.status().getModesList().stream().map(mode -> Math.max(0, mode)).toList();
  }

  double trueDb(int receiver, List<Integer> state) {
    double[] field = field(receiver, state);
    return 20 * Math.log10(Math.hypot(field[0], field[1]));
  }

  /** Of a surface with a tile for each cell: the best pattern lies along some direction. */
  double optimumDb() {
    double[][] cells = channel(0);
    return IntStream.range(0, 720)
        .mapToDouble(
            turn ->
                trueDb(
                    0,
                    IntStream.range(1, cells.length)
                        .mapToObj(
                            cell ->
                                cells[cell][0] * Math.cos(turn * Math.PI / 360)
                                            + cells[cell][1] * Math.sin(turn * Math.PI / 360)
                                        > 0
                                    ? 0
                                    : 1)
                        .toList()))
        .max()
        .orElseThrow();
  }

  /** The direct path, and then each cell's. */
  private double[][] channel(int receiver) {
    Random random = new Random(41 + 1000L * receiver);
    return Stream.generate(
            () -> new double[] {1e-3 * random.nextGaussian(), 1e-3 * random.nextGaussian()})
        .limit(1 + (long) codebook.layout().columns() * codebook.layout().rows())
        .toArray(double[][]::new);
  }

  private double[] field(int receiver, List<Integer> state) {
    double[][] channel = channel(receiver);
    double[] field = channel[0];
    int cells = codebook.layout().cellsPerTile();
    for (int at = 0; at < channel.length - 1; at++) {
      int sign = codebook.phaseTurns(state.get(at / cells), at % cells) == 0 ? 1 : -1;
      field[0] += sign * channel[at + 1][0];
      field[1] += sign * channel[at + 1][1];
    }
    return field;
  }

  @Override
  public List<Reading> read() throws IOException {
    hook.before(readings++);
    Random random = new Random(readings * 0x9e3779b97f4a7c15L);
    List<Reading> read = new ArrayList<>();
    for (int i = 0; i < receivers.size(); i++) {
      double[] field = field(i, state());
      double re = field[0] + noise * random.nextGaussian();
      double im = field[1] + noise * random.nextGaussian();
      read.add(
          new Reading(
              20 * Math.log10(Math.hypot(re, im)),
              hasPhase ? Math.toDegrees(Math.atan2(im, re)) : Double.NaN));
    }
    return read;
  }

  @Override
  public List<String> receivers() {
    return receivers;
  }

  @Override
  public boolean hasPhase() {
    return hasPhase;
  }

  @Override
  public Meter open(List<Path> instrumentFiles) {
    return this;
  }

  @Override
  public void pause(long durationMs) {}

  @Override
  public Runnable onStop(Runnable action) {
    pressCtrlC = action;
    return () -> {};
  }

  /** Closes the meter, which each run does. The server stays. */
  @Override
  public void close() {}
}
