package dev.irsd.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import com.google.protobuf.ByteString;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.sim.board.BoardCore;
import dev.irsd.sim.board.LineNoise;
import dev.irsd.sim.rig.Rig;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The real surface and sessions against board cores, on a bad line and a clock of the test's own.
 */
class NoisyLinkTest {
  private static final long MS = 1_000_000;
  private static final ModeTable TABLE = new CodebookTable(SurfaceConfig.PAPER.codebook());

  private final Random random = new Random(1);
  private final LineNoise noise = new LineNoise(0.01, 2);
  private final List<Wired> boards = new ArrayList<>();
  private long nowNs;

  private record Burst(long arrivalNs, ByteString bytes) {
    Burst(long arrivalNs, byte[] bytes) {
      this(arrivalNs, ByteString.copyFrom(bytes));
    }
  }

  private final class Wired implements Board {
    final BoardSpec spec;
    final LinkHealth health;
    final TileMemory memory;
    final Set<String> told = new HashSet<>(Set.of("[0, 0]"));
    final Deque<Burst> toBoard = new ArrayDeque<>();
    final Deque<Burst> toHost = new ArrayDeque<>();
    final FrameDecoder hostDecoder = new FrameDecoder();
    FrameDecoder boardDecoder;
    LinkSession session;
    BoardCore core;
    int[] latched;

    Wired(BoardSpec spec) {
      this.spec = spec;
      health = new LinkHealth(spec);
      memory = new TileMemory(spec);
      session = new LinkSession(spec, TABLE, health, memory, random.nextInt(), nowNs);
      reboot();
      boards.add(this);
    }

    void reboot() {
      boardDecoder = new FrameDecoder();
      core =
          new BoardCore(
              new Identity(1, TABLE.fingerprint(), 2, TABLE.modeCount(), 0),
              random.nextInt(),
              (modes, raw) -> {
                assertThat(told.contains(Arrays.toString(modes)))
                    .as("latched only what was sent")
                    .isTrue();
                latched = modes;
              });
      transmit(core.announcement(), toHost);
    }

    /** In two parts, of which the second is sometimes very late. */
    void transmit(Frame frame, Deque<Burst> line) {
      byte[] bytes = frame == null ? new byte[0] : noise.apply(frame.encode());
      if (bytes.length > 0) {
        int split = random.nextInt(bytes.length);
        line.add(new Burst(nowNs + MS / 10, Arrays.copyOf(bytes, split)));
        line.add(
            new Burst(
                nowNs + (random.nextInt(500) == 0 ? 30 * MS : MS / 5),
                Arrays.copyOfRange(bytes, split, bytes.length)));
      }
    }

    void deliver(Deque<Burst> line, FrameDecoder decoder, Consumer<Frame> receiver) {
      while (!line.isEmpty() && line.peek().arrivalNs() <= nowNs) {
        for (byte next : line.remove().bytes()) {
          Optional.ofNullable(decoder.accept(next)).ifPresent(receiver);
        }
      }
    }

    void run() {
      deliver(
          toBoard, boardDecoder, command -> transmit(core.receive(command, nowNs / MS), toHost));
      deliver(toHost, hostDecoder, reply -> session.receive(reply, nowNs));
      if (!session.tick(nowNs)) {
        session = new LinkSession(spec, TABLE, health, memory, random.nextInt(), nowNs);
      }
      transmit(session.due(nowNs), toBoard);
    }

    @Override
    public BoardStatus status() {
      return health.status();
    }

    @Override
    public List<SurfaceState.Tile> tiles() {
      return session.tiles();
    }

    @Override
    public boolean canStage() {
      return session.isResponsive();
    }

    @Override
    public long estimatedStepNs() {
      return MS;
    }

    @Override
    public void begin(Step step, int[] modes) {
      told.add(Arrays.toString(modes));
      session.begin(step, modes, nowNs);
    }

    @Override
    public Progress poll() {
      return session.progress();
    }

    @Override
    public long retryAtNs() {
      return session.retryAtNs();
    }

    @Override
    public void release() {
      session.release();
    }

    @Override
    public void close() {}
  }

  @Test
  void aHundredThousandSwitchesNeverMisleadAndAlwaysRecover() {
    List<BoardSpec> specs =
        Rig.evenBoards(2, 4, BoardProtocol.IRSD, 1_000_000).stream()
            .map(
                spec ->
                    new BoardSpec(spec.name(), "", spec.baud(), OptionalLong.empty(), spec.tiles()))
            .toList();
    Surface surface = new SerialSurface(specs, TABLE, () -> nowNs, unused -> advance(), Wired::new);
    int[] modes = new int[4];
    int confirmed = 0;
    int failuresInARow = 0;
    for (int slot = 0; slot < 100_000; slot++) {
      for (int change = random.nextInt(4); change > 0; change--) {
        modes[random.nextInt(4)] = random.nextInt(TABLE.modeCount());
      }
      // A board can do nothing about a reboot after its last word, so these come before it.
      boolean reboots = random.nextInt(500) == 0;
      if (reboots) {
        Wired victim = boards.get(random.nextInt(2));
        victim.toBoard.add(new Burst(nowNs, new byte[] {0, 9, 4}));
        victim.reboot();
      }
      int[] reported =
          surface.apply(modes, nowNs + 20 * MS).tiles().stream()
              .mapToInt(SurfaceState.Tile::mode)
              .toArray();
      if (Arrays.equals(reported, modes)) {
        assertThat(Ints.concat(boards.get(0).latched, boards.get(1).latched))
            .as("slot %d", slot)
            .isEqualTo(modes);
        confirmed++;
        failuresInARow = 0;
      } else {
        assertThat(++failuresInARow)
            .as("recovers within a second, at slot %d", slot)
            .isLessThan(100);
        IntStream.range(0, 50).forEach(step -> advance());
      }
    }
    assertThat(confirmed).isGreaterThan(95_000);
    Map<String, Long> counters = surface.boards().get(0).counters();
    assertThat(Stream.of("retries", "timeouts", "reboots", "stale_replies").map(counters::get))
        .allMatch(count -> count > 50);
  }

  private void advance() {
    nowNs += MS / 5;
    boards.forEach(Wired::run);
  }
}
