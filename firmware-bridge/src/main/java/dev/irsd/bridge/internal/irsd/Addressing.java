package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.internal.pattern.PatternMap;
import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** How a board is told its modes: by their numbers in its own table, or as a raw pattern. */
sealed interface Addressing {
  /** A command without its sequence and boot id. */
  record Command(int type, ByteBuffer body) {}

  static Addressing of(BoardSpec board, ModeTable table) {
    return board
        .flashed()
        .<Addressing>map(flashed -> new ByPattern(board, table, flashed))
        .orElseGet(() -> new ByMode(board, table));
  }

  /** What the board must say of itself. Its id is 0 if the config gives none. */
  Identity identity();

  /** The commands that load these modes, after which a COMMIT shows them. */
  List<Command> stage(int[] modes);

  /** The one command that shows these modes, if there is such a thing. */
  Optional<Command> set(int[] modes);

  /** The config's modes, from those in a STATE and those that the board is believed to hold. */
  int[] modesOf(int[] state, int[] believed);

  /** The config's modes, from what a simulated board has latched. */
  int[] modesShown(int[] latched, byte[] pattern);

  /** How many bytes cross the line, both ways, to set the board. */
  int bytesToSet();

  record ByMode(BoardSpec board, ModeTable table) implements Addressing {
    @Override
    public Identity identity() {
      int tiles = board.tiles().size();
      int patternBytes = tiles * table.bytesPerTile();
      return new Identity(
          board.boardId().orElse(0),
          table.fingerprint(),
          tiles,
          table.modeCount(),
          patternBytes <= ByPattern.MAX_BYTES ? patternBytes : 0);
    }

    @Override
    public List<Command> stage(int[] modes) {
      return List.of(new Command(Protocol.STAGE, ByteBuffer.wrap(Bodies.ofModes(modes))));
    }

    @Override
    public Optional<Command> set(int[] modes) {
      return Optional.of(new Command(Protocol.SET, ByteBuffer.wrap(Bodies.ofModes(modes))));
    }

    @Override
    public int[] modesOf(int[] state, int[] believed) {
      int[] modes = new int[state.length];
      Arrays.setAll(
          modes, i -> state[i] < table.modeCount() ? state[i] : SurfaceState.UNKNOWN_MODE);
      return modes;
    }

    @Override
    public int[] modesShown(int[] latched, byte[] pattern) {
      return modesOf(latched, latched);
    }

    @Override
    public int bytesToSet() {
      return 2 * Frame.OVERHEAD_BYTES + Short.BYTES * board.tiles().size();
    }
  }

  /**
   * A raw pattern cannot be read back. But only the host's commands latch one, so while the board
   * says that it shows a pattern, the tiles that the host is sure of are right.
   */
  final class ByPattern implements Addressing {
    static final int MAX_BYTES = 0xFFFF;

    private final Identity identity;
    private final PatternMap map;
    private final int tiles;

    ByPattern(BoardSpec board, ModeTable table, FlashedLayout flashed) {
      int bits = table.phaseBits();
      this.tiles = board.tiles().size();
      this.identity =
          new Identity(
              board.boardId().orElse(0),
              flashed.fingerprint(),
              flashed.tiles().size(),
              flashed.modeCount(),
              flashed.patternBytes(bits));
      this.map =
          new PatternMap(
              table,
              board.tiles(),
              identity.patternBytes(),
              (column, row) -> flashed.bitOffset(column, row, bits));
    }

    @Override
    public Identity identity() {
      return identity;
    }

    @Override
    public List<Command> stage(int[] modes) {
      return chunks(map.pattern(modes));
    }

    static List<Command> chunks(byte[] pattern) {
      List<Command> chunks = new ArrayList<>();
      for (int offset = 0; offset < pattern.length; offset += Protocol.MAX_CHUNK_BYTES) {
        int length = Math.min(Protocol.MAX_CHUNK_BYTES, pattern.length - offset);
        ByteBuffer body = Bodies.wrap(new byte[Short.BYTES + length]);
        chunks.add(
            new Command(
                Protocol.PATTERN, body.putShort((short) offset).put(pattern, offset, length)));
      }
      return chunks;
    }

    @Override
    public Optional<Command> set(int[] modes) {
      return Optional.empty();
    }

    @Override
    public int[] modesOf(int[] state, int[] believed) {
      return state[0] == Protocol.NO_MODE ? believed : unknown();
    }

    @Override
    public int[] modesShown(int[] latched, byte[] pattern) {
      return pattern.length == 0 ? unknown() : map.modes(pattern);
    }

    @Override
    public int bytesToSet() {
      int chunks =
          (identity.patternBytes() + Protocol.MAX_CHUNK_BYTES - 1) / Protocol.MAX_CHUNK_BYTES;
      return identity.patternBytes() + (chunks + 1) * (2 * Frame.OVERHEAD_BYTES + Short.BYTES);
    }

    private int[] unknown() {
      int[] modes = new int[tiles];
      Arrays.fill(modes, SurfaceState.UNKNOWN_MODE);
      return modes;
    }
  }
}
