package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.cli.Irsd;
import dev.irsd.cli.Programs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one call of irs-sim or irsd did. */
public record Ran(int exitCode, String out, String err) {
  public static Ran sim(Object... arguments) {
    return run(new IrsSim(), arguments);
  }

  public static Ran irsd(Object... arguments) {
    return run(new Irsd(), arguments);
  }

  private static Ran run(Object program, Object[] arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Programs.commandLine(program)
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Ran(exitCode, out.toString(), err.toString());
  }

  /** Standard output, of a call that must have succeeded. */
  public String ok() {
    assertThat(exitCode).as(out + err).isZero();
    return out;
  }
}
