package dev.irsd.bridge.driver;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * A kind of board. A driver has a public constructor without arguments, and is listed in its jar's
 * {@code META-INF/services/dev.irsd.bridge.driver.BoardDriver}. docs/drivers.md shows a whole one.
 */
public interface BoardDriver {
  /** The cells of a kind of board whose size is fixed. */
  record Cells(int columns, int rows, int phaseBits) {
    /** Of a raw pattern, which gives the cells row by row. */
    public int patternBytes() {
      return (columns * rows * phaseBits + 7) / 8;
    }
  }

  /** What {@code protocol} says in a config, and {@code --protocol} on the command line. */
  String name();

  /** How a message names one such board, as in "an OpenSourceRIS". */
  default String title() {
    return "a " + name() + " board";
  }

  int defaultBaud();

  /** Whether a lab can choose another rate than the default. */
  default boolean hasAdjustableBaud() {
    return false;
  }

  /** Whether the board is itself a TCP server, so that its port is {@code tcp://HOST:PORT}. */
  default boolean isNetworked() {
    return false;
  }

  /** A slot that leaves room for a switch. The simulator's demo uses it. */
  default double usualDeadlineMs() {
    return 10;
  }

  /** The USB ids under which it appears, such as {@code 0403:6015}. */
  default Set<String> usbIds() {
    return Set.of();
  }

  /** Empty for a board that can drive any surface. */
  default Optional<Cells> cells() {
    return Optional.empty();
  }

  /** Whether the board can go to a safe mode when its host falls silent. */
  default boolean hasSafeMode() {
    return false;
  }

  /** Whether its link can stage and commit, so as to switch together with other boards. */
  default boolean stages() {
    return false;
  }

  /** Whether its link honours {@link BoardSpec#flashed}. */
  default boolean takesFlashedLayout() {
    return false;
  }

  /**
   * Whether the board can be asked who it is and what it holds. One that cannot has no {@code id},
   * and its console is never pinged.
   */
  default boolean hasReadBack() {
    return true;
  }

  /** What a lab may choose beyond the common keys. {@link BoardSpec#settings} has the values. */
  default List<DriverSetting<?>> settings() {
    return List.of();
  }

  /** Why it cannot drive these tiles with this codebook, if it cannot. */
  default Optional<String> misfit(BoardSpec board, ModeTable table) {
    return Optional.empty();
  }

  LinkTraits traits(BoardSpec board, ModeTable table);

  /**
   * A link for a port that was just opened.
   *
   * @param nonce a random number, to tell this link's commands from an earlier one's
   */
  BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce);

  /**
   * Greets the board on an open port, for {@code irsd board}. Closing the console closes the port.
   */
  default BoardConsole console(Transport port, int baud) throws IOException {
    throw new IOException(title() + " cannot be driven by hand");
  }

  /**
   * The same, for a driver with {@link #settings}. It throws {@link IllegalArgumentException} for
   * values that do not go together.
   */
  default BoardConsole console(Transport port, int baud, DriverSettings settings)
      throws IOException {
    return console(port, baud);
  }

  /**
   * A simulated board, for {@code irs-sim}.
   *
   * @param random the only source of chance that it may use, so that a seed repeats a run
   */
  default Optional<BoardEmulator> emulator(
      BoardSpec board, ModeTable table, BoardEmulator.Outputs outputs, IntSupplier random) {
    return Optional.empty();
  }
}
