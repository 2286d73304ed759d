package dev.irsd.cli;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.model.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin for a serial link's speed. */
public final class BaudFlag {
  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "Default: 1000000, or 115200 for opensourceris.")
  private @Nullable Integer baud;

  public int rateFor(BoardProtocol protocol) {
    int rate = Objects.requireNonNullElse(baud, protocol.defaultBaud());
    Limits.checkRange("--baud", rate, BoardSpec.MIN_BAUD, BoardSpec.MAX_BAUD);
    return rate;
  }
}
