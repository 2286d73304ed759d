package dev.irsd.bridge;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.DriverSettings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Where a board is, and which tiles it drives.
 *
 * @param port a device; a {@code *} in its last part stands for any device with the board's id
 * @param boardId the id that the board must give in its handshake, if any
 * @param tiles the surface's tiles, in the board's own order
 * @param flashed empty unless the board was flashed with other tiles or another codebook
 * @param settleNs how long its cells take to reach their states after it has acknowledged them
 * @param settings the values of its driver's own settings
 */
public record BoardSpec(
    String name,
    String port,
    int baud,
    OptionalLong boardId,
    List<Integer> tiles,
    BoardDriver driver,
    Silence silence,
    Optional<FlashedLayout> flashed,
    long settleNs,
    DriverSettings settings) {
  public static final int MIN_BAUD = 300;
  public static final int MAX_BAUD = 100_000_000;

  public BoardSpec {
    tiles = List.copyOf(tiles);
  }

  /** A board whose cells settle at once, with its driver's default settings. */
  public BoardSpec(
      String name,
      String port,
      int baud,
      OptionalLong boardId,
      List<Integer> tiles,
      BoardDriver driver,
      Silence silence,
      Optional<FlashedLayout> flashed) {
    this(name, port, baud, boardId, tiles, driver, silence, flashed, 0, DriverSettings.DEFAULTS);
  }

  public BoardSpec(
      String name,
      String port,
      int baud,
      OptionalLong boardId,
      List<Integer> tiles,
      BoardProtocol protocol,
      Silence silence) {
    this(name, port, baud, boardId, tiles, protocol.driver(), silence, Optional.empty());
  }

  /** A board on irsd's own protocol, which holds its state on silence. */
  public BoardSpec(String name, String port, int baud, OptionalLong boardId, List<Integer> tiles) {
    this(name, port, baud, boardId, tiles, BoardProtocol.IRSD, Silence.HOLD);
  }

  /**
   * What becomes of a board's tiles when the link falls silent.
   *
   * @param safeAfterMs when the board goes to its safe mode; 0 for never
   * @param keepsState whether the host may count on the tiles' last modes while the board is down
   */
  public record Silence(int safeAfterMs, int safeMode, boolean keepsState) {
    public static final Silence HOLD = new Silence(0, 0, false);
  }

  /** Throws {@link IllegalArgumentException} for a driver that has no such constant. */
  public BoardProtocol protocol() {
    return BoardProtocol.valueOf(driver.name().toUpperCase(Locale.ROOT));
  }

  public boolean hasWildcard() {
    return port.contains("*");
  }

  public BoardSpec withPort(String changed) {
    return new BoardSpec(
        name, changed, baud, boardId, tiles, driver, silence, flashed, settleNs, settings);
  }

  public BoardSpec withSettleNs(long changed) {
    return new BoardSpec(
        name, port, baud, boardId, tiles, driver, silence, flashed, changed, settings);
  }

  public BoardSpec withSettings(DriverSettings changed) {
    return new BoardSpec(
        name, port, baud, boardId, tiles, driver, silence, flashed, settleNs, changed);
  }
}
