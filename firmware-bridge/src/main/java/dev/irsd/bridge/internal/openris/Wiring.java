package dev.irsd.bridge.internal.openris;

import dev.irsd.bridge.driver.DriverSetting;
import dev.irsd.bridge.driver.DriverSettings;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a tile's cells lie in a request, as the lab's settings say. A pattern gives the cells row
 * by row from the top left, seen from the front. A request is
 *
 * <pre>
 * 01 | 0 1 0 0 ... 0 1 | ; | 0 0 0 1 ... 0 0 | ; | ...      1,025 bytes, with no terminator
 * tile  a line: 16 pairs, a pair for each cell; 16 lines
 * </pre>
 */
final class Wiring {
  static final int SIDE = 16;
  static final int CELLS = SIDE * SIDE;
  static final int PATTERN_BYTES = CELLS / 8;
  static final int REQUEST_BYTES = 1025;
  static final int MOST_TILES = 3;
  static final byte LATCHED = 'a';
  static final byte TOO_FEW_NUMBERS = 'b';

  static final DriverSetting.Choice POLARISATION =
      new DriverSetting.Choice(
          "polarisation",
          "Which bit of each cell's pair follows the pattern.",
          List.of("second", "first", "both"));
  static final DriverSetting.WholeNumber OTHER_BIT =
      new DriverSetting.WholeNumber(
          "other_bit", "What the other bit of each pair is held at.", 0, 1, 0);
  static final DriverSetting.Choice FIRST_CORNER =
      new DriverSetting.Choice(
          "first_corner",
          "The corner whose cell is sent first, seen from the front.",
          List.of("bottom_left", "bottom_right", "top_left", "top_right"));
  static final DriverSetting.Choice ORDER =
      new DriverSetting.Choice(
          "order",
          "Whether the cells are sent column by column or row by row.",
          List.of("columns", "rows"));
  static final DriverSetting.WholeNumbers TILE_NUMBERS =
      new DriverSetting.WholeNumbers(
          "tile_numbers", "The number of the tile to set, if it is not 1.", 1, MOST_TILES);

  private final boolean drivesFirst;
  private final boolean drivesSecond;
  private final int otherBit;

  /** For each cell of a pattern, its pair's place among those of a request. */
  private final int[] pairs;

  Wiring(DriverSettings settings) {
    drivesFirst = !settings.get(POLARISATION).equals("second");
    drivesSecond = !settings.get(POLARISATION).equals("first");
    otherBit = settings.get(OTHER_BIT);
    pairs = IntStream.range(0, CELLS).map(cell -> pairOf(cell, settings)).toArray();
  }

  /** Why these settings cannot be meant for so many tiles, if they cannot. */
  static Optional<String> misfit(DriverSettings settings, int tiles) {
    if (settings.get(POLARISATION).equals("both") && settings.get(OTHER_BIT) != 0) {
      return Optional.of("with both polarisations in use, there is no other bit to hold at 1");
    }
    List<Integer> numbers = tileNumbers(settings, tiles);
    if (numbers.size() != tiles || numbers.stream().distinct().count() != tiles) {
      return Optional.of(
          tiles == 1
              ? "one tile of 16 x 16 cells takes one tile number, not " + numbers
              : tiles
                  + " tiles of 16 x 16 cells take "
                  + tiles
                  + " different tile numbers, not "
                  + numbers);
    }
    return Optional.empty();
  }

  static List<Integer> tileNumbers(DriverSettings settings, int tiles) {
    List<Integer> given = settings.get(TILE_NUMBERS);
    return given.isEmpty() ? IntStream.rangeClosed(1, tiles).boxed().toList() : given;
  }

  byte[] request(int tileNumber, byte[] pattern) {
    // The server takes 00 for tile 3, and exits on a higher number.
    if (tileNumber < 1 || tileNumber > MOST_TILES) {
      throw new IllegalArgumentException("an OpenRIS has no tile " + tileNumber);
    }
    int[] bits = new int[2 * CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      int bit = (pattern[cell / 8] >> (7 - cell % 8)) & 1;
      bits[2 * pairs[cell]] = drivesFirst ? bit : otherBit;
      bits[2 * pairs[cell] + 1] = drivesSecond ? bit : otherBit;
    }
    StringBuilder text = new StringBuilder(REQUEST_BYTES).append(0).append(tileNumber);
    for (int i = 0; i < bits.length; i++) {
      if (i > 0) {
        text.append(i % (2 * SIDE) == 0 ? ';' : ' ');
      }
      text.append(bits[i]);
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  /** What a request's 512 bits show in the polarisation that is in use. */
  byte[] pattern(int[] bits) {
    byte[] pattern = new byte[PATTERN_BYTES];
    for (int cell = 0; cell < CELLS; cell++) {
      int bit = bits[2 * pairs[cell] + (drivesSecond ? 1 : 0)] == 0 ? 0 : 1;
      pattern[cell / 8] |= (byte) (bit << (7 - cell % 8));
    }
    return pattern;
  }

  private static int pairOf(int cell, DriverSettings settings) {
    String corner = settings.get(FIRST_CORNER);
    int row = corner.startsWith("top") ? cell / SIDE : SIDE - 1 - cell / SIDE;
    int column = corner.endsWith("left") ? cell % SIDE : SIDE - 1 - cell % SIDE;
    return settings.get(ORDER).equals("rows") ? row * SIDE + column : column * SIDE + row;
  }
}
