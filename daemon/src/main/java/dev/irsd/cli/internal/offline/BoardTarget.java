package dev.irsd.cli.internal.offline;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.transport.SerialPorts;
import dev.irsd.bridge.internal.transport.TcpAddress;
import dev.irsd.cli.internal.ProtocolFlag;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A picocli mixin that says which board is meant, and how to speak to it. */
final class BoardTarget {
  @Parameters(paramLabel = "PORT", description = "The serial device, or tcp://HOST:PORT.")
  private String port;

  @Mixin private ProtocolFlag protocol = new ProtocolFlag();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** What to do with the board once it is greeted. */
  @FunctionalInterface
  interface Work {
    void with(BoardConsole board) throws IOException, InterruptedException;
  }

  String port() {
    return port;
  }

  BoardDriver driver() {
    return protocol.driver();
  }

  void use(Work work) throws IOException, InterruptedException {
    DriverSettings settings = DriverFlags.read(command, driver());
    checkPort();
    try (BoardConsole board = open(settings)) {
      work.with(board);
    } catch (IOException fault) {
      throw new IOException(Spelling.printable(port) + ": " + fault.getMessage(), fault);
    }
  }

  private void checkPort() {
    if (driver().isNetworked() && TcpAddress.parse(port).isEmpty()) {
      throw new InvalidInputException("PORT", "must be tcp://HOST:PORT for " + driver().title());
    }
    Optional<String> fault = TcpAddress.fault(port);
    if (fault.isPresent()) {
      throw new InvalidInputException("PORT", fault.get());
    }
  }

  private BoardConsole open(DriverSettings settings) throws IOException {
    Transport transport = new SerialPorts().open(port, protocol.baud(), driver());
    try {
      return driver().console(transport, protocol.baud(), settings);
    } catch (IllegalArgumentException misfit) {
      transport.close();
      throw new InvalidInputException(
          "board " + command.name(), String.valueOf(misfit.getMessage()));
    } catch (IOException | RuntimeException fault) {
      transport.close();
      throw fault;
    }
  }
}
