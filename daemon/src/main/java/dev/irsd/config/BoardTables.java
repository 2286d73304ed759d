package dev.irsd.config;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.bridge.internal.transport.TcpAddress;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.CodebookTable;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The {@code [[board]]} tables, which between them must drive each tile exactly once. */
final class BoardTables {
  static final String NAME = "board";
  static final TomlSchema SCHEMA =
      TomlSchema.of(
              "name",
              "port",
              "baud",
              "id",
              "tiles",
              "area",
              "protocol",
              "safe_mode",
              "safe_after_ms",
              "keeps_state",
              "settle_ms")
          .with(BoardSettings.NAME, BoardSettings.SCHEMA)
          .with(BoardCells.FLASHED, BoardCells.FLASHED_SCHEMA);

  /** The host pings an idle board five times a second. */
  private static final long MIN_SAFE_AFTER_MS = 500;

  private static final long DEFAULT_SAFE_AFTER_MS = 1000;

  /** The slot thread waits for the cells, and must still feed the service manager's watchdog. */
  private static final double MAX_SETTLE_MS = 2000;

  private static final double NS_PER_MS = 1e6;
  private static final long MAX_ID = 0xffff_ffffL;
  private static final int MAX_NAME_LENGTH = 64;
  private static final int MAX_PORT_LENGTH = 4096;

  private BoardTables() {}

  static List<BoardSpec> read(TomlSection root, Codebook codebook) {
    int tileCount = codebook.layout().tiles();
    List<TomlSection> tables = root.tables(NAME);
    if (tables.isEmpty()) {
      throw root.fault(NAME, "is missing; add a [[board]] table with the board's port");
    }
    List<BoardSpec> boards = new ArrayList<>();
    Map<Integer, String> driverByTile = new HashMap<>();
    for (TomlSection table : tables) {
      if (tables.size() > 1 && !BoardCells.areGiven(table)) {
        throw table.fault(
            "tiles", "is missing; with several boards, each must list its tiles or give its area");
      }
      BoardSpec board = readBoard(table, boards.size(), codebook);
      checkFit(table, board, codebook);
      boards.forEach(earlier -> checkDistinct(table, board, earlier));
      for (int tile : board.tiles()) {
        String driver = driverByTile.put(tile, board.name());
        if (driver != null) {
          throw table.fault("tiles", "tile " + tile + " is already on board \"" + driver + "\"");
        }
      }
      boards.add(board);
    }
    for (int tile = 0; tile < tileCount; tile++) {
      if (!driverByTile.containsKey(tile)) {
        throw tables
            .get(tables.size() - 1)
            .fault("tiles", "no board drives tile " + tile + " of the surface's " + tileCount);
      }
    }
    return boards;
  }

  static void write(List<BoardSpec> boards, TomlWriter out) {
    for (BoardSpec board : boards) {
      out.arrayTable(NAME).text("name", board.name()).text("port", board.port());
      out.text("protocol", board.driver().name()).integer("baud", board.baud());
      if (board.driver().hasReadBack()) {
        board.boardId().ifPresent(id -> out.integer("id", id));
      }
      if (board.flashed().isEmpty()) {
        out.integers("tiles", board.tiles());
      }
      out.flag("keeps_state", board.silence().keepsState());
      out.number("settle_ms", board.settleNs() / NS_PER_MS);
      if (board.silence().safeAfterMs() > 0) {
        out.integer("safe_mode", board.silence().safeMode())
            .integer("safe_after_ms", board.silence().safeAfterMs());
      }
      board.flashed().ifPresent(flashed -> BoardCells.write(flashed, out));
      BoardSettings.write(board, out);
    }
  }

  private static BoardSpec readBoard(TomlSection table, int index, Codebook codebook) {
    BoardDriver driver =
        table
            .choice("protocol", BoardDrivers.names())
            .map(BoardDrivers::named)
            .orElse(BoardProtocol.IRSD.driver());
    String name = table.text("name").orElse(NAME + index);
    String port = table.text("port").orElseThrow(() -> table.missing("port"));
    checkLine(table, "name", name, MAX_NAME_LENGTH);
    checkLine(table, "port", port, MAX_PORT_LENGTH);
    if (table.has(BoardCells.FLASHED) && !driver.takesFlashedLayout()) {
      throw table.fault(BoardCells.FLASHED, "means nothing for " + driver.title());
    }
    Optional<FlashedLayout> flashed = BoardCells.readFlashed(table, codebook);
    List<Integer> tiles = BoardCells.readTiles(table, codebook.layout(), flashed);
    return new BoardSpec(
        name,
        port,
        table
            .longInteger("baud", BoardSpec.MIN_BAUD, BoardSpec.MAX_BAUD)
            .map(Long::intValue)
            .orElse(driver.defaultBaud()),
        table.longInteger("id", 0, MAX_ID).map(OptionalLong::of).orElse(OptionalLong.empty()),
        tiles,
        driver,
        readSilence(table, flashed.map(FlashedLayout::modeCount).orElse(codebook.modes())),
        flashed,
        Math.round(table.number("settle_ms", 0, MAX_SETTLE_MS).orElse(0.0) * NS_PER_MS),
        BoardSettings.read(table, driver));
  }

  private static BoardSpec.Silence readSilence(TomlSection table, int modes) {
    boolean keepsState = table.flag("keeps_state").orElse(false);
    Optional<Long> safeMode = table.longInteger("safe_mode", 0, modes - 1);
    Optional<Long> afterMs = table.longInteger("safe_after_ms", MIN_SAFE_AFTER_MS, 0xffff);
    if (safeMode.isEmpty() && afterMs.isPresent()) {
      throw table.fault("safe_after_ms", "needs a safe_mode");
    }
    if (safeMode.isPresent() && keepsState) {
      throw table.fault("keeps_state", "cannot be true of a board with a safe_mode");
    }
    return safeMode.isEmpty()
        ? new BoardSpec.Silence(0, 0, keepsState)
        : new BoardSpec.Silence(
            afterMs.orElse(DEFAULT_SAFE_AFTER_MS).intValue(), safeMode.get().intValue(), false);
  }

  private static void checkFit(TomlSection table, BoardSpec board, Codebook codebook) {
    Optional<String> badAddress = TcpAddress.fault(board.port());
    if (badAddress.isPresent()) {
      throw table.fault("port", badAddress.get());
    }
    BoardDriver driver = board.driver();
    if (driver.isNetworked() && !TcpAddress.isMeant(board.port())) {
      throw table.fault("port", "must be tcp://HOST:PORT for " + driver.title());
    }
    if (board.boardId().isPresent() && !driver.hasReadBack()) {
      throw table.fault("id", "cannot be checked, since " + driver.title() + " gives none");
    }
    if (board.hasWildcard() && board.boardId().isEmpty()) {
      throw table.fault("port", "has a *, so the board needs an id to be found by");
    }
    if (board.silence().safeAfterMs() > 0 && !driver.hasSafeMode()) {
      throw table.fault("safe_mode", "is not something that " + driver.title() + " can do");
    }
    Optional<String> misfit = driver.misfit(board, new CodebookTable(codebook));
    if (misfit.isPresent()) {
      throw table.fault("protocol", misfit.get());
    }
  }

  private static void checkLine(TomlSection table, String key, String text, int maxLength) {
    if (text.isBlank()
        || text.length() > maxLength
        || text.chars().anyMatch(Character::isISOControl)) {
      throw table.fault(key, "must have 1 to " + maxLength + " printable characters");
    }
  }

  private static Optional<TcpAddress> serverOf(BoardSpec board) {
    return TcpAddress.parse(board.port().toLowerCase(Locale.ROOT));
  }

  private static void checkDistinct(TomlSection table, BoardSpec board, BoardSpec earlier) {
    String reason = "is the same as that of the earlier board \"" + earlier.name() + "\"";
    if (board.name().equalsIgnoreCase(earlier.name())) {
      throw table.fault("name", reason);
    }
    if (board.driver().isNetworked() && serverOf(board).equals(serverOf(earlier))) {
      throw table.fault(
          "port",
          reason
              + ", but "
              + board.driver().title()
              + " takes one client at a time; give all its tiles to one [[board]]");
    }
    if (board.port().equals(earlier.port()) && !board.hasWildcard()) {
      throw table.fault("port", reason);
    }
    if (board.boardId().isPresent() && board.boardId().equals(earlier.boardId())) {
      throw table.fault("id", reason);
    }
  }
}
