package dev.irsd.bridge.internal.openris;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.internal.pattern.PatternMap;
import java.util.Arrays;
import java.util.List;

/**
 * The host's side of one connection to an OpenRIS.
 *
 * <p>Nothing can be read back. But the server takes one client at a time, and no connection
 * outlives a reboot, so a tile holds what was last acknowledged for as long as this connection
 * answers. A check therefore sends one tile its pattern again, and a new connection knows nothing.
 *
 * <p>One request is in flight at a time, and one that fails is never repeated here: what is left of
 * it could misframe the next, which can end the server.
 */
final class OpenRisLink implements BoardLink {
  static final long ANSWER_NS = 1_000_000_000;

  /** A server that greets, or hangs up at once, shows in this time that it is no OpenRIS. */
  static final long QUIET_NS = 50_000_000;

  static final String NO_ANSWER =
      "no answer within 1 s; the request was lost, or another client is connected";

  private static final int NONE = -1;
  private static final byte[] NOTHING = {};

  private final LinkHost host;
  private final Wiring wiring;
  private final PatternMap map;
  private final List<Integer> numbers;
  private final int[] unknownModes;

  /** For each square, what this connection has had acknowledged; empty if nothing. */
  private final byte[][] held;

  /** For each square, its part of the modes that were last set; empty before the first. */
  private final byte[][] wanted;

  private int[] wantedModes;
  private Step step = Step.GREET;
  private boolean maySend;
  private boolean hasSent;
  private long begunNs;

  private int squareInFlight = NONE;
  private byte[] patternInFlight = NOTHING;
  private long sentNs;
  private int lastChecked;

  OpenRisLink(BoardSpec board, ModeTable table, LinkHost host) {
    Squares squares = new Squares(board, table);
    this.host = host;
    this.wiring = new Wiring(board.settings());
    this.map = squares.map();
    this.numbers = squares.numbers();
    this.unknownModes = new int[board.tiles().size()];
    Arrays.fill(unknownModes, SurfaceState.UNKNOWN_MODE);
    this.wantedModes = unknownModes;
    this.held = new byte[squares.count()][0];
    this.wanted = new byte[squares.count()][0];
  }

  /** Why these bytes are not the one acknowledgement that was due. */
  static String complaintAbout(byte first) {
    return first == Wiring.TOO_FEW_NUMBERS
        ? "it answered b: the request reached it misframed"
        : "it sent bytes that no OpenRIS sends; check the port number";
  }

  @Override
  public void begin(Step step, int[] modes, long nowNs) {
    this.step = step;
    maySend = true;
    hasSent = false;
    begunNs = nowNs;
    if (step == Step.SET) {
      wantedModes = modes;
      byte[] pattern = map.pattern(modes);
      Arrays.setAll(wanted, square -> Squares.part(pattern, square));
    }
  }

  @Override
  public void abandon() {
    maySend = false;
  }

  @Override
  public byte[] due(long nowNs) {
    if (nowNs - dueAtNs() < 0) {
      return NOTHING;
    }
    if (squareInFlight != NONE) {
      host.reconnect(NO_ANSWER);
      return NOTHING;
    }
    if (!maySend) {
      return NOTHING;
    }
    if (step == Step.GREET) {
      maySend = false;
      host.greeted("OpenRIS with tiles " + numbers + ", which cannot be read back", heldModes());
      return due(nowNs);
    }
    int changed = step == Step.SET ? firstChanged() : NONE;
    if (changed != NONE) {
      return send(changed, wanted[changed], nowNs);
    }
    for (int tried = 0; tried < held.length; tried++) {
      lastChecked = (lastChecked + 1) % held.length;
      if (held[lastChecked].length > 0) {
        return send(lastChecked, held[lastChecked], nowNs);
      }
    }
    // Any request would overwrite whatever the tiles show.
    confirm();
    return NOTHING;
  }

  @Override
  public long dueAtNs() {
    if (squareInFlight != NONE) {
      return sentNs + ANSWER_NS;
    }
    return step == Step.GREET ? begunNs + QUIET_NS : begunNs;
  }

  @Override
  public void receive(byte[] bytes, int count, long nowNs) {
    if (count == 0) {
      return;
    }
    if (count > 1 || bytes[0] != Wiring.LATCHED || squareInFlight == NONE) {
      host.reconnect(complaintAbout(bytes[0]));
      return;
    }
    held[squareInFlight] = patternInFlight;
    squareInFlight = NONE;
    if (!hasSent) {
      return; // It answers an earlier step, so this one must still ask for itself.
    }
    if (step != Step.SET || firstChanged() == NONE) {
      confirm();
    } else if (maySend) {
      host.progressed();
    }
  }

  private byte[] send(int square, byte[] pattern, long nowNs) {
    squareInFlight = square;
    patternInFlight = pattern;
    sentNs = nowNs;
    hasSent = true;
    return wiring.request(numbers.get(square), pattern);
  }

  private void confirm() {
    maySend = false;
    host.confirmed(heldModes());
  }

  private int[] heldModes() {
    return (firstChanged() == NONE ? wantedModes : unknownModes).clone();
  }

  private int firstChanged() {
    for (int square = 0; square < held.length; square++) {
      if (!Arrays.equals(held[square], wanted[square])) {
        return square;
      }
    }
    return NONE;
  }
}
