package dev.irsd.sim.internal.lab;

import dev.irsd.cli.Irsd;
import dev.irsd.cli.Programs;
import dev.irsd.config.SolverConfig;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Channels;
import dev.irsd.model.Decibels;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Runs irsd's own commands on a bench with one receiver, through the daemon and the analyser's
 * socket, and judges what they leave behind by the true channel.
 */
public final class Trials {
  private final Lab lab;
  private final String daemon;
  private final @Nullable PrintWriter out;
  private final PrintWriter err;

  /**
   * What became of one draw.
   *
   * @param sweeps as the analyser counted them
   * @param lossDb against the exact optimum; NaN if there is no answer
   * @param met whether the answer meets its requirements on the true channel
   */
  public record Outcome(long sweeps, double lossDb, boolean met) {}

  private record Ran(long sweeps, boolean succeeded) {}

  /** Without a writer for their results, the commands are silent unless they fail. */
  public Trials(Lab lab, @Nullable PrintWriter out, PrintWriter err) throws IOException {
    this.lab = lab;
    this.daemon = lab.startDaemon();
    this.out = out;
    this.err = err;
  }

  /** Judges the pattern that the board holds afterwards. */
  public Outcome search(long seed, int readings) throws IOException {
    TrueLink truth = new TrueLink(lab.draw(seed));
    Ran ran = run("search", lab.files().powerInstrument(), "--readings", "" + readings);
    if (!ran.succeeded) {
      throw new IOException("irsd search failed");
    }
    return new Outcome(ran.sweeps, truth.belowBestDb(lab.sweeper().held()), true);
  }

  /** Judges the solution of the problem file that is written. A failed sounding is a miss. */
  public Outcome sound(long seed) throws IOException {
    Channels truth = lab.draw(seed);
    Path file = lab.files().sounded();
    Ran ran = run("sound", lab.files().complexInstrument(), "--out", file.toString());
    return ran.succeeded
        ? judge(ProblemFile.read(file).get(0).problem(), truth, ran.sweeps)
        : new Outcome(ran.sweeps, Double.NaN, false);
  }

  static Outcome judge(Problem written, Channels truth, long sweeps) {
    Problem sounded = written.withMaxPowerDbm(Problem.HIGHEST_MAX_POWER_DBM);
    Problem perfect =
        new Problem(sounded.receivers(), truth).withMaxPowerDbm(Problem.HIGHEST_MAX_POWER_DBM);
    Solver solver = SolverConfig.DEFAULT.create();
    Solution found = solver.solve(sounded);
    if (!found.hasAnswer()) {
      return new Outcome(sweeps, Double.NaN, false);
    }
    return new Outcome(
        sweeps,
        Decibels.fromRatio(found.powerW() / solver.solve(perfect).powerW()),
        Reception.allMet(perfect, found.modes(), found.beams()));
  }

  private Ran run(String command, Path instrument, String... flags) throws IOException {
    Path log = lab.files().log();
    Files.deleteIfExists(log);
    List<String> arguments = new ArrayList<>(List.of(command, "--address", daemon));
    arguments.addAll(List.of("--instrument", instrument.toString(), "--log", log.toString()));
    arguments.addAll(List.of(flags));
    CommandLine irsd = Programs.commandLine(new Irsd()).setErr(err);
    StringWriter result = new StringWriter();
    StringWriter notes = new StringWriter();
    if (out == null) {
      arguments.add("--json");
      irsd.setOut(new PrintWriter(result)).setErr(new PrintWriter(notes));
    } else {
      irsd.setOut(out);
    }
    long before = lab.sweeper().sweeps();
    boolean succeeded = irsd.execute(arguments.toArray(String[]::new)) == Programs.SUCCESS;
    // The command takes Ctrl-C for itself, and a run that it cut short must not enter a mean.
    if (result.toString().contains("\"stopped\":true")) {
      throw new IOException("stopped before all draws were done");
    }
    if (!succeeded) {
      notes.toString().lines().filter(line -> line.startsWith("irsd")).forEach(err::println);
    }
    return new Ran(lab.sweeper().sweeps() - before, succeeded);
  }
}
