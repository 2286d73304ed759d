package dev.irsd.cli;

import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What both programs share: exit codes, and errors as one line on standard error. */
public final class Programs {
  public static final int SUCCESS = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;

  private Programs() {}

  public static CommandLine commandLine(Object rootCommand) {
    // ojAlgo would otherwise print a note on its hardware profiles among the results.
    System.setProperty("shut.up.ojAlgo", "true");
    return new CommandLine(rootCommand)
        .setOut(utf8(System.out))
        .setErr(utf8(System.err))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(Programs::execute)
        .setParameterExceptionHandler((fault, args) -> reportUsage(fault))
        .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, command));
  }

  public static String version() {
    return Objects.requireNonNullElse(
        Programs.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** Whether a person is watching standard error. */
  public static boolean hasTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException unknown) {
      return false;
    }
  }

  /** Builds a value whose faults name a bare key, and names the flag of that name instead. */
  public static <T> T namingFlags(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InvalidInputException fault) {
      throw fault.place().matches("[a-z_]+")
          ? new InvalidInputException("--" + fault.place().replace('_', '-'), fault.reason())
          : fault;
    }
  }

  /** A writer swallows faults, so a full disk would otherwise pass for success. */
  private static int execute(ParseResult parsed) {
    int exitCode = new CommandLine.RunLast().execute(parsed);
    CommandLine root = parsed.commandSpec().commandLine();
    if (exitCode == SUCCESS && root.getOut().checkError()) {
      root.getErr().println(root.getCommandName() + ": cannot write to standard output");
      return FAILED;
    }
    return exitCode;
  }

  private static int reportUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    String name = command.getCommandSpec().qualifiedName();
    command.getErr().println(name + ": " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, command.getErr());
    command.getErr().println("Try '" + name + " --help'.");
    return BAD_INPUT;
  }

  /** Anything else is a bug, whose stack trace is worth having. */
  private static int report(Exception fault, CommandLine command) throws Exception {
    Exception cause = fault instanceof UncheckedIOException wrapper ? wrapper.getCause() : fault;
    if (!(cause instanceof InvalidInputException || cause instanceof IOException)) {
      throw fault;
    }
    command.getErr().println(command.getCommandSpec().root().name() + ": " + cause.getMessage());
    return cause instanceof InvalidInputException ? BAD_INPUT : FAILED;
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Answers {@code --version}. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"${ROOT-COMMAND-NAME} " + version()};
    }
  }
}
