package dev.irsd.cli.internal;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.cli.BaudFlag;
import dev.irsd.files.Spelling;
import java.util.Iterator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A picocli mixin for the kind of board, and its link's speed. */
public final class ProtocolFlag {
  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The kind of board: ${COMPLETION-CANDIDATES}. Default: irsd.")
  private String protocol = BoardProtocol.IRSD.name();

  @Mixin private BaudFlag baud = new BaudFlag();

  public BoardDriver driver() {
    return BoardDrivers.named(Spelling.choose("--protocol", protocol, BoardDrivers.names()));
  }

  public int baud() {
    return baud.rateFor(driver());
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return BoardDrivers.names().iterator();
    }
  }
}
