package dev.irsd.cli.internal;

import com.google.common.net.HostAndPort;
import dev.irsd.cli.internal.daemon.InnerDaemon;
import dev.irsd.config.AccessConfig;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.GrpcConfig;
import dev.irsd.config.NetworkConfig;
import dev.irsd.files.Spelling;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.InvalidInputException;
import dev.irsd.net.Passport;
import dev.irsd.net.Tls;
import dev.irsd.net.Token;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin that finds a running daemon. */
public final class DaemonFlags {
  private static final Path INSTALLED_CONFIG = Path.of("/etc/irsd/irsd.toml");
  private static final String TOKEN_VARIABLE = "IRSD_TOKEN";
  private static final int KNOCK_MS = 2000;

  /** How the library reports a server that answers in another protocol, without TLS and with it. */
  private static final List<String> NOT_GRPC =
      List.of("was not SETTINGS", "Failed ALPN negotiation");

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description =
          "Take the address, token and certificate from the daemon's config. Default: /etc/irsd/irsd.toml, if it exists.")
  private @Nullable Path configFile;

  @Option(
      names = "--address",
      paramLabel = "HOST:PORT",
      description = "Default: the config's, or 127.0.0.1:50051.")
  private @Nullable String address;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Default: the variable " + TOKEN_VARIABLE + ", or the config's.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Use TLS, and trust this PEM certificate.")
  private @Nullable Path authority;

  /** What a command does with its connection. */
  @FunctionalInterface
  public interface Work {
    void with(DaemonClient client) throws IOException, InterruptedException;
  }

  public @Nullable Path configFile() {
    return configFile;
  }

  public boolean namesAnAddress() {
    return address != null;
  }

  public void use(Work work) throws IOException, InterruptedException {
    try (DaemonClient client = connect()) {
      work.with(client);
    } catch (IOException fault) {
      String message = String.valueOf(fault.getMessage());
      if (NOT_GRPC.stream().noneMatch(message::contains)) {
        throw fault;
      }
      throw new IOException(
          Objects.requireNonNullElse(address, "the configured address")
              + " does not speak gRPC, and may be the dashboard's HTTP port; give the port under"
              + " [grpc] in the daemon's config, which is "
              + GrpcConfig.DEFAULT.port()
              + " by default",
          fault);
    }
  }

  /**
   * As {@link #use}, but if --config names a daemon of this machine that is not running, one runs
   * inside this process for as long as the work takes.
   */
  public void useOrRun(Work work, Consumer<String> notes) throws IOException, InterruptedException {
    if (configFile == null || address != null || !isAbsent(ConfigFile.readNetwork(configFile))) {
      use(work);
      return;
    }
    notes.accept("no daemon is running, so this command drives the boards itself");
    try (InnerDaemon daemon = InnerDaemon.start(configFile);
        DaemonClient client = daemon.connect()) {
      daemon.lossesAtExit().forEach(notes);
      work.with(client);
    }
  }

  private static boolean isAbsent(NetworkConfig network) throws IOException {
    if (network.grpc().port() == 0) {
      return true;
    }
    InetSocketAddress daemon = network.clientAddress();
    if (daemon.isUnresolved()
        || !(daemon.getAddress().isLoopbackAddress()
            || NetworkInterface.getByInetAddress(daemon.getAddress()) != null)) {
      return false;
    }
    try (Socket knock = new Socket()) {
      knock.connect(daemon, KNOCK_MS);
      return false;
    } catch (ConnectException refused) {
      return true;
    } catch (SocketTimeoutException busy) {
      return false;
    }
  }

  private DaemonClient connect() {
    // The local daemon's token must not go to another address unasked.
    Path file =
        configFile == null && address == null && Files.exists(INSTALLED_CONFIG)
            ? INSTALLED_CONFIG
            : configFile;
    NetworkConfig network = file == null ? NetworkConfig.DEFAULT : ConfigFile.readNetwork(file);
    return new DaemonClient(
        address == null ? network.clientAddress() : parse(address),
        new Passport(
            token(network.access()),
            authority == null ? network.access().trust() : Tls.trustingAuthority(authority)));
  }

  private @Nullable Token token(AccessConfig access) {
    String variable = Objects.requireNonNullElse(System.getenv(TOKEN_VARIABLE), "");
    if (tokenFile != null) {
      return Token.read(tokenFile);
    }
    return variable.isBlank() ? access.token() : Token.of(TOKEN_VARIABLE, variable);
  }

  private static InetSocketAddress parse(String written) {
    try {
      HostAndPort parts =
          HostAndPort.fromString(written).withDefaultPort(GrpcConfig.DEFAULT.port());
      GrpcConfig checked = new GrpcConfig(parts.getHost(), parts.getPort());
      InetSocketAddress found = new InetSocketAddress(checked.host(), checked.port());
      if (!found.isUnresolved()) {
        return found;
      }
    } catch (IllegalArgumentException malformed) {
      throw new InvalidInputException(
          "--address", "must be HOST:PORT, not \"" + Spelling.excerpt(written) + "\"");
    }
    throw new InvalidInputException(
        "--address", "\"" + Spelling.excerpt(written) + "\" is no known host");
  }
}
