package dev.irsd.bridge.internal.openris;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.DriverSetting;
import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/** The open surface for 3.5 GHz whose tiles a Raspberry Pi serves on TCP. */
public final class OpenRisDriver implements BoardDriver {
  /** Rare, because a check is a whole request, and one that is under way holds up a slot. */
  private static final long IDLE_CHECK_NS = 1_000_000_000;

  @Override
  public String name() {
    return "openris";
  }

  @Override
  public String title() {
    return "an OpenRIS";
  }

  /** It has no serial line. This gives a first guess of a millisecond for each request. */
  @Override
  public int defaultBaud() {
    return 10_000_000;
  }

  @Override
  public boolean isNetworked() {
    return true;
  }

  @Override
  public boolean hasReadBack() {
    return false;
  }

  @Override
  public double usualDeadlineMs() {
    return 30;
  }

  @Override
  public Optional<Cells> cells() {
    return Optional.of(new Cells(Wiring.SIDE, Wiring.SIDE, 1));
  }

  @Override
  public List<DriverSetting<?>> settings() {
    return List.of(
        Wiring.POLARISATION,
        Wiring.OTHER_BIT,
        Wiring.FIRST_CORNER,
        Wiring.ORDER,
        Wiring.TILE_NUMBERS);
  }

  @Override
  public Optional<String> misfit(BoardSpec board, ModeTable table) {
    return new Squares(board, table).misfit();
  }

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    return new LinkTraits(
        new Squares(board, table).count() * (Wiring.REQUEST_BYTES + 1),
        IDLE_CHECK_NS,
        /* checksummed= */ false,
        /* resetsOnOpen= */ false);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    return new OpenRisLink(board, table, host);
  }

  @Override
  public BoardConsole console(Transport port, int baud) throws IOException {
    return console(port, baud, DriverSettings.DEFAULTS);
  }

  @Override
  public BoardConsole console(Transport port, int baud, DriverSettings settings)
      throws IOException {
    return new OpenRisConsole(port, settings, System::nanoTime);
  }

  @Override
  public Optional<BoardEmulator> emulator(
      BoardSpec board, ModeTable table, BoardEmulator.Outputs outputs, IntSupplier random) {
    return Optional.of(new OpenRisEmulator(board, table, outputs));
  }
}
