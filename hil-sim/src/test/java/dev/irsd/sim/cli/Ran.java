package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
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

  /** The one JSON object that a successful call printed. */
  public JsonObject json() {
    return JsonParser.parseString(ok()).getAsJsonObject();
  }

  /**
   * Checks a score: every slot answered, no requirement missed, and the boards set at least once.
   */
  public void assertServed(int slots) {
    JsonObject score = json();
    assertThat(score.get("slots").getAsInt()).isEqualTo(slots);
    assertThat(score.get("answered").getAsInt()).isEqualTo(slots);
    assertThat(score.get("qos_violations").getAsInt()).isZero();
    assertThat(score.getAsJsonObject("outcomes").keySet()).containsAnyOf("applied", "applied_late");
  }
}
