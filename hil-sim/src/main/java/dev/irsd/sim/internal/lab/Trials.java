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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs irsd's own commands on a bench with one receiver, through the daemon and the analyser's
 * socket, and judges what they leave behind by the true channel.
 */
public final class Trials {
  private final Lab lab;
  private final String daemon;
  private final PrintWriter out;
  private final PrintWriter err;

  /**
   * What became of one draw.
   *
   * @param sweeps as the analyser counted them
   * @param lossDb against the exact optimum; NaN if there is no answer
   * @param met whether the answer meets its requirements on the true channel
   */
  public record Outcome(long sweeps, double lossDb, boolean met) {}

  /** The commands print to these writers. */
  public Trials(Lab lab, PrintWriter out, PrintWriter err) throws IOException {
    this.lab = lab;
    this.daemon = lab.startDaemon();
    this.out = out;
    this.err = err;
  }

  /** Judges the pattern that the board holds afterwards. */
  public Outcome search(long seed, int readings) throws IOException {
    TrueLink truth = new TrueLink(lab.draw(seed));
    long sweeps = run("search", lab.files().powerInstrument(), "--readings", "" + readings);
    return new Outcome(sweeps, truth.belowBestDb(lab.sweeper().held()), true);
  }

  /** Judges the solution of the problem file that the command writes. */
  public Outcome sound(long seed) throws IOException {
    Channels truth = lab.draw(seed);
    Path file = lab.files().sounded();
    Files.deleteIfExists(file);
    long sweeps = run("sound", lab.files().complexInstrument(), "--out", file.toString());
    return judge(ProblemFile.read(file).get(0).problem(), truth, sweeps);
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

  /** Returns how many sweeps it took. */
  private long run(String command, Path instrument, String... flags) throws IOException {
    Path log = lab.files().log();
    Files.deleteIfExists(log);
    List<String> arguments = new ArrayList<>(List.of(command, "--address", daemon));
    arguments.addAll(List.of("--instrument", instrument.toString(), "--log", log.toString()));
    arguments.addAll(List.of(flags));
    long before = lab.sweeper().sweeps();
    int exitCode =
        Programs.commandLine(new Irsd())
            .setOut(out)
            .setErr(err)
            .execute(arguments.toArray(String[]::new));
    if (exitCode != Programs.SUCCESS) {
      throw new IOException("irsd " + command + " ended with exit code " + exitCode);
    }
    return lab.sweeper().sweeps() - before;
  }
}
