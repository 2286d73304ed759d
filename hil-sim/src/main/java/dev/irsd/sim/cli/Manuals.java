package dev.irsd.sim.cli;

import dev.irsd.cli.Irsd;
import dev.irsd.cli.Programs;
import dev.irsd.sim.internal.packaging.BestGzip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes both programs' man pages and bash completion into a folder, for the package. Picocli's own
 * generator would need Asciidoctor and a Ruby in the build.
 */
public final class Manuals {
  private Manuals() {}

  public static void main(String[] args) throws IOException {
    Path pages = Files.createDirectories(Path.of(args[0], "man", "man1"));
    Path completions = Files.createDirectories(Path.of(args[0], "bash-completion", "completions"));
    for (Object root : List.of(new Irsd(), new IrsSim())) {
      CommandLine program = Programs.commandLine(root);
      String name = program.getCommandName();
      // The script is sourced and never run, so it needs no interpreter line.
      String completion = AutoComplete.bash(name, program).replaceFirst("^#!.*\n", "");
      Files.writeString(completions.resolve(name), completion);
      BestGzip.write(pages.resolve(name + ".1.gz"), page(program));
    }
  }

  private static String page(CommandLine program) {
    String name = program.getCommandName();
    StringBuilder roff = new StringBuilder();
    roff.append(
        ".TH "
            + name.toUpperCase(Locale.ROOT)
            + " 1 \"\" \"irsd "
            + Programs.version()
            + "\"\n.ad l\n.nh\n");
    roff.append(".SH NAME\n" + escape(name + " - " + description(program.getCommandSpec())));
    roff.append(".SH SYNOPSIS\n" + escape(name + " COMMAND [OPTION...]") + ".SH COMMANDS\n");
    program.getSubcommands().values().forEach(command -> describe(command, roff));
    return roff
        + """
        .SH EXIT STATUS
        0 on success, 1 after a failed run or check, 2 for bad usage or input.
        .SH ENVIRONMENT
        JAVA_HOME picks the JVM, IRSD_JAVA_OPTS adds flags to it, and IRSD_TOKEN is a daemon's token.
        .SH SEE ALSO
        The manual in /usr/share/doc/irsd.
        """;
  }

  private static void describe(CommandLine command, StringBuilder roff) {
    CommandSpec spec = command.getCommandSpec();
    roff.append(".SS\n" + escape(spec.qualifiedName()) + escape(description(spec)));
    for (ArgSpec argument : spec.args()) {
      if (argument instanceof OptionSpec option && (option.usageHelp() || option.versionHelp())) {
        continue;
      }
      String names =
          argument instanceof OptionSpec option ? String.join(", ", option.names()) + " " : "";
      roff.append(
          ".TP\n.B\n" + escape(names + (argument.arity().max() == 0 ? "" : argument.paramLabel())));
      roff.append(escape(String.join(" ", argument.description())));
    }
    command.getSubcommands().values().forEach(inner -> describe(inner, roff));
  }

  private static String description(CommandSpec spec) {
    return String.join(" ", spec.usageMessage().description());
  }

  private static String escape(String line) {
    return (line.matches("[.'].*") ? "\\&" : "")
        + line.strip().replace("\\", "\\e").replace("-", "\\-")
        + "\n";
  }
}
