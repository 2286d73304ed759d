package dev.irsd.bridge.internal.openris;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FakeTable;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.DriverSettings;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

final class Fixtures {
  /**
   * Four of its tiles fill a square, and further squares lie below. Mode m sets a tile's cell m.
   */
  static final ModeTable TABLE = new FakeTable(64);

  static final String CLEAR_LINE =
      "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0";

  private Fixtures() {}

  static BoardSpec board(int squares, DriverSettings settings) {
    List<Integer> tiles = IntStream.range(0, 4 * squares).boxed().toList();
    return new BoardSpec(
            "ris",
            "tcp://ris:13591",
            9600,
            OptionalLong.empty(),
            tiles,
            new OpenRisDriver(),
            BoardSpec.Silence.HOLD,
            Optional.empty())
        .withSettings(settings);
  }

  /** A request whose lines are clear but for one. */
  static String request(String tile, int index, String line) {
    String[] lines = Collections.nCopies(16, CLEAR_LINE).toArray(String[]::new);
    lines[index] = line;
    return tile + String.join(";", lines);
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.US_ASCII);
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
