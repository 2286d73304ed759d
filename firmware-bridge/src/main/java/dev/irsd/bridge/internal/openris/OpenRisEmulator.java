package dev.irsd.bridge.internal.openris;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.internal.pattern.PatternMap;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The OpenRIS's server, with its weaknesses. It judges each read of up to 1,025 bytes by itself.
 * Once it has exited it hangs up on every client until it is reset, and its tiles stay as they
 * were.
 */
final class OpenRisEmulator implements BoardEmulator {
  private static final Pattern WORD = Pattern.compile("[^ ;]+");

  private final Wiring wiring;
  private final PatternMap map;
  private final List<Integer> numbers;
  private final Outputs outputs;
  private byte[] shown;
  private boolean closed;
  private boolean exited;

  OpenRisEmulator(BoardSpec board, ModeTable table, Outputs outputs) {
    Squares squares = new Squares(board, table);
    this.wiring = new Wiring(board.settings());
    this.map = squares.map();
    this.numbers = squares.numbers();
    this.outputs = outputs;
    this.shown = new byte[numbers.size() * Wiring.PATTERN_BYTES];
  }

  @Override
  public void reset(long nowNs) {
    exited = false;
    shown = new byte[shown.length];
    show();
  }

  @Override
  public boolean mayAct(byte next) {
    return false;
  }

  /** A byte that comes alone is a short read. */
  @Override
  public byte[] accept(byte next, long nowNs) {
    return new byte[0];
  }

  @Override
  public byte[] accept(byte[] bytes, int count, long nowNs) {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    for (int at = 0; count - at >= Wiring.REQUEST_BYTES && !hangsUp(); at += Wiring.REQUEST_BYTES) {
      try {
        answer.write(serve(new String(bytes, at, Wiring.REQUEST_BYTES, StandardCharsets.US_ASCII)));
      } catch (IllegalArgumentException uncaught) {
        exited = true;
      }
    }
    return answer.toByteArray();
  }

  @Override
  public byte[] tick(long nowNs) {
    return new byte[0];
  }

  @Override
  public void connected() {
    closed = false;
  }

  @Override
  public void connectionReset() {
    exited = true;
  }

  @Override
  public boolean hangsUp() {
    return closed || exited;
  }

  /** Throws where the real server meets an error that it does not catch. */
  private byte serve(String request) {
    int number = Integer.parseInt(request.substring(0, 2).strip());
    int[] bits =
        WORD.matcher(request.substring(2))
            .results()
            .map(MatchResult::group)
            .mapToInt(Integer::parseInt)
            .toArray();
    if (bits.length < 2 * Wiring.CELLS) {
      closed = true;
      return Wiring.TOO_FEW_NUMBERS;
    }
    if (number < 0 || number > Wiring.MOST_TILES) {
      throw new IllegalArgumentException("no tile " + number);
    }
    int square = numbers.indexOf(number == 0 ? Wiring.MOST_TILES : number);
    if (square >= 0) {
      System.arraycopy(
          wiring.pattern(bits), 0, shown, square * Wiring.PATTERN_BYTES, Wiring.PATTERN_BYTES);
      show();
    }
    return Wiring.LATCHED;
  }

  private void show() {
    outputs.latch(map.modes(shown), shown.clone());
  }
}
