package dev.irsd.cli;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.model.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin for a serial link's speed. */
public final class BaudFlag {
  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "Default: the protocol's own, which is 1000000 for irsd.")
  private @Nullable Integer baud;

  public int rateFor(BoardProtocol protocol) {
    return rateFor(protocol.driver());
  }

  public int rateFor(BoardDriver driver) {
    int rate = Objects.requireNonNullElse(baud, driver.defaultBaud());
    Limits.checkRange("--baud", rate, BoardSpec.MIN_BAUD, BoardSpec.MAX_BAUD);
    return rate;
  }
}
