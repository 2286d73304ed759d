package dev.irsd.cli.internal.client;

import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.DaemonFlags;
import dev.irsd.cli.internal.StatusText;
import dev.irsd.files.Spelling;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.GetStatusRequest;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.ResumeRequest;
import io.grpc.StatusException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands that make one call to a running daemon, and print its status afterwards. */
public final class OperatorCommands {
  private OperatorCommands() {}

  private static DaemonStatus hold(
      PatternFlags pattern, ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException {
    List<Integer> modes = pattern.modesFor(stub.getStatus(GetStatusRequest.getDefaultInstance()));
    return stub.hold(HoldRequest.newBuilder().addAllModes(modes).build());
  }

  abstract static class OneCall implements Callable<Integer>, DaemonClient.Call {
    @Spec private CommandSpec spec;
    @Mixin private DaemonFlags daemon;

    @Option(names = "--json", description = "Print the status as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
      daemon.use(client -> print(client.call(this)));
      return Programs.SUCCESS;
    }

    private void print(DaemonStatus status) throws IOException {
      if (json) {
        spec.commandLine().getOut().println(ProtoJson.line(status));
      } else {
        StatusText.print(status, spec.commandLine().getOut());
      }
    }
  }

  @Command(name = "status", description = "Show a running daemon's state, modes and boards.")
  public static final class ShowStatus extends OneCall {
    @Override
    public DaemonStatus on(ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException {
      return stub.getStatus(GetStatusRequest.getDefaultInstance());
    }
  }

  @Command(
      name = "hold",
      description = "Fix the surface as it is, or in a pattern. Beams go on being computed for it.")
  public static final class HoldSurface extends OneCall {
    @Mixin private PatternFlags pattern;

    @Override
    public DaemonStatus on(ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException {
      return pattern.isGiven() ? hold(pattern, stub) : stub.hold(HoldRequest.getDefaultInstance());
    }
  }

  @Command(name = "set", description = "Switch the surface to the given modes, and hold it there.")
  public static final class SetSurface extends OneCall {
    @Parameters(
        paramLabel = "MODE",
        arity = "0..*",
        split = ",",
        description = "A mode for each tile, or \"free\" to leave it to the solver.")
    private List<String> modes = new ArrayList<>();

    @Mixin private PatternFlags pattern;

    @Override
    public Integer call() throws IOException, InterruptedException {
      if (modes.isEmpty() != pattern.isGiven()) {
        throw new InvalidInputException(
            "MODE", "give either a mode for each tile, or --pattern or --pattern-file");
      }
      return super.call();
    }

    @Override
    public DaemonStatus on(ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException {
      if (pattern.isGiven()) {
        return hold(pattern, stub);
      }
      return stub.hold(
          HoldRequest.newBuilder()
              .addAllModes(modes.stream().map(SetSurface::parse).toList())
              .build());
    }

    private static int parse(String mode) {
      if (!mode.matches("(?i)\\d{1,9}|free")) {
        throw new InvalidInputException(
            "MODE", "must be a mode's number or \"free\", not \"" + Spelling.excerpt(mode) + "\"");
      }
      return mode.equalsIgnoreCase("free") ? Modes.NONE : Integer.parseInt(mode);
    }
  }

  @Command(name = "resume", description = "Give a held surface back to the solver.")
  public static final class Resume extends OneCall {
    @Override
    public DaemonStatus on(ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException {
      return stub.resume(ResumeRequest.getDefaultInstance());
    }
  }
}
