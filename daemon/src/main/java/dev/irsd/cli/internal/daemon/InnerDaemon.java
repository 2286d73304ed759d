package dev.irsd.cli.internal.daemon;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.GrpcConfig;
import dev.irsd.config.HttpConfig;
import dev.irsd.config.NetworkConfig;
import dev.irsd.config.RecordingConfig;
import dev.irsd.dashboard.RecentEvents;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.net.Addresses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/**
 * The daemon inside another command, with its servers on free loopback ports. It keeps the config's
 * token, and has no recording or warm-up.
 */
public final class InnerDaemon implements AutoCloseable {
  private final DaemonConfig config;
  private final StopLatch stop = new StopLatch();
  private final CompletableFuture<Integer> port = new CompletableFuture<>();
  private final Thread thread;

  private InnerDaemon(Path configFile) throws IOException {
    DaemonConfig given = ConfigFile.read(configFile);
    String loopback = GrpcConfig.DEFAULT.host();
    config =
        given
            .withNetwork(
                new NetworkConfig(
                    new GrpcConfig(loopback, 0),
                    new HttpConfig(given.network().http().enabled(), loopback, 0, List.of()),
                    given.network().access()))
            .withSlot(given.slot().withWarmUp(false).withSpin(false))
            .withRecording(RecordingConfig.OFF);
    Daemon daemon = new Daemon(new Reloader(configFile, config), null, new RecentEvents());
    thread = new Thread(() -> serve(daemon), "irsd-inner");
  }

  /** Returns once the boards are up, or have been waited for in vain. */
  public static InnerDaemon start(Path configFile) throws IOException, InterruptedException {
    InnerDaemon daemon = new InnerDaemon(configFile);
    Logging.setLevel("warn");
    daemon.thread.setDaemon(true);
    daemon.thread.start();
    try {
      daemon.port.get();
      return daemon;
    } catch (ExecutionException failed) {
      Throwable cause = Throwables.getCausalChain(failed).get(1);
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
  }

  public DaemonClient connect() {
    return new DaemonClient(
        Addresses.loopback(port.join()), config.network().access().gate().passport());
  }

  /** For each board that may not keep its pattern without a daemon, why. */
  public List<String> lossesAtExit() {
    List<String> losses = new ArrayList<>();
    for (BoardSpec board : config.boards()) {
      String name = "board " + board.name();
      if (board.silence().safeAfterMs() > 0) {
        losses.add(
            name
                + " goes to its safe mode "
                + board.silence().safeAfterMs()
                + " ms after this command ends; to keep the pattern, start irsd run first");
      } else if (board.driver().name().equals("irsd") && !board.port().startsWith("tcp://")) {
        losses.add(name + ", if it is an Arduino, loses its pattern when its port is next opened");
      }
    }
    return losses;
  }

  private void serve(Daemon daemon) {
    try {
      daemon.run(stop, port::complete);
    } catch (IOException | InterruptedException | RuntimeException fault) {
      port.completeExceptionally(fault);
    } finally {
      port.completeExceptionally(new IOException("the daemon inside this command did not start"));
    }
  }

  @Override
  public void close() {
    stop.make();
    Uninterruptibles.joinUninterruptibly(thread);
  }
}
