package dev.irsd.sim.internal.lab;

import dev.irsd.files.JsonLines;
import dev.irsd.importing.internal.listing.ShellWords;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Tells a user or a script how to reach a bench that is being served.
 *
 * @param daemon its address, if the bench runs one
 */
public record LabGuide(LabFiles files, String analyser, @Nullable String daemon) {
  public String text() {
    String target = daemon == null ? "--config " + quoted(files.config()) : "--address " + daemon;
    String power = quoted(files.powerInstrument());
    return String.join(
        "\n",
        "The simulated board is ready, and the analyser listens on " + analyser + ".",
        "Try these in another terminal, and stop the bench with Ctrl-C:",
        "  irsd instrument " + power,
        "  irsd search " + target + " --instrument " + power,
        "  irsd sound %s --instrument %s --out %s"
            .formatted(target, quoted(files.complexInstrument()), quoted(files.sounded())),
        "The query SIM:LOSS? tells how many dB the board's pattern is below the optimum.");
  }

  public String json() {
    return JsonLines.object(
        out -> {
          out.writeStringField("analyser", analyser);
          out.writeStringField("daemon", daemon);
          out.writeStringField("config", files.config().toString());
          out.writeStringField("power_instrument", files.powerInstrument().toString());
          out.writeStringField("complex_instrument", files.complexInstrument().toString());
          out.writeStringField("truth", files.truth().toString());
        });
  }

  private static String quoted(Path file) {
    return ShellWords.quoted(file.toString());
  }
}
