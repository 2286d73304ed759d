package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;

/** The open 16 x 16 surface from TH Köln. */
public final class OpenSourceRisDriver implements BoardDriver {
  /** Rare, because a check that is under way holds up a slot by its 7 ms. */
  private static final long IDLE_CHECK_NS = 2_000_000_000;

  @Override
  public String name() {
    return "opensourceris";
  }

  @Override
  public String title() {
    return "an OpenSourceRIS";
  }

  @Override
  public int defaultBaud() {
    return 115_200;
  }

  @Override
  public double usualDeadlineMs() {
    return 30;
  }

  @Override
  public Set<String> usbIds() {
    return Set.of("0403:6015");
  }

  @Override
  public Optional<Cells> cells() {
    return Optional.of(new Cells(OpenSourceRisMap.SIDE, OpenSourceRisMap.SIDE, 1));
  }

  @Override
  public Optional<String> misfit(BoardSpec board, ModeTable table) {
    return OpenSourceRisMap.misfit(table, board.tiles());
  }

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    return new LinkTraits(
        TextLine.BYTES_TO_SET, IDLE_CHECK_NS, /* checksummed= */ false, /* resetsOnOpen= */ false);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    return new OpenSourceRisLink(board, table, host);
  }

  @Override
  public BoardConsole console(Transport port, int baud) throws IOException {
    return new OpenSourceRisConsole(port, baud);
  }

  @Override
  public Optional<BoardEmulator> emulator(
      BoardSpec board, ModeTable table, BoardEmulator.Outputs outputs, IntSupplier random) {
    OpenSourceRisMap map = new OpenSourceRisMap(table, board.tiles());
    return Optional.of(
        new OpenSourceRisEmulator(
            board.boardId().orElse(0), board.baud(), bits -> outputs.latch(map.modes(bits), bits)));
  }
}
