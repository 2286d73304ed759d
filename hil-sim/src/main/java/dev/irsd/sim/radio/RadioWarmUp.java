package dev.irsd.sim.radio;

import dev.irsd.cli.Jit;
import dev.irsd.cli.internal.IdleCompiler;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.WarmUpTimer;
import dev.irsd.grpc.ApiServer;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.grpc.PathWarmUp;
import dev.irsd.grpc.ServiceSettings;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.time.Duration;
import java.util.function.LongFunction;

/** Compiles the radio's own code before it measures anything, against a server in this JVM. */
public final class RadioWarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(3);

  private RadioWarmUp() {}

  /** The frames should be like those of the run, but from a source of their own. */
  public static void run(LongFunction<RadioSlot> frames, Codebook codebook) throws IOException {
    Jit.optimiseOnlyNumerics();
    ServiceSettings settings = ServiceSettings.of(codebook);
    Solver solver = Solvers.create("exhaustive", SolverOptions.DEFAULT);
    try (ApiServer server =
            PathWarmUp.scratchServer(
                Gate.open(), settings, solver, System::nanoTime, result -> {});
        Radio radio =
            new Radio(
                new DaemonClient(Addresses.loopback(server.port())),
                new Judge(new Score(0), null),
                decision -> {})) {
      WarmUpTimer timer = new WarmUpTimer(LONGEST);
      for (long id = 0; !timer.isDone(); id++) {
        radio.send(frames.apply(id));
        radio.awaitAnswers();
      }
    }
    // Moves all that lasts to the old generation, so that later pauses have nothing to copy.
    System.gc();
    IdleCompiler.fromNowOn();
  }
}
