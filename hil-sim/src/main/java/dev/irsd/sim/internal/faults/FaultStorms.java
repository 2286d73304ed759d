package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import dev.irsd.sim.board.LineNoise;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Brings faults on the boards in storms, with calms between them. */
final class FaultStorms {
  private static final long LONGEST_FAULT_NS = 2500 * MS;

  private final FaultBench bench;
  private final Timeline time;
  private final Random random;
  private final Tally tally;
  private long lastFaultNs;

  FaultStorms(FaultBench bench, Random random, Tally tally) {
    this.bench = bench;
    this.time = bench.time();
    this.random = random;
    this.tally = tally;
  }

  /** Since when no fault has been at work. It may lie ahead. */
  long calmFromNs() {
    long fromNs = lastFaultNs;
    for (BenchBoard board : bench.boards()) {
      fromNs = Math.max(fromNs, board.faultsEndNs());
    }
    return fromNs;
  }

  void start() {
    long lengthNs = random.nextLong(100 * MS, 8000 * MS);
    // One board is often the only victim, so that harm to the others shows.
    List<BenchBoard> victims =
        random.nextBoolean() ? bench.boards() : List.of(anyOf(bench.boards()));
    for (int faults = random.nextInt(1, 12); faults > 0; faults--) {
      time.after(random.nextLong(lengthNs), () -> strike(anyOf(victims)));
    }
    long calmNs =
        random.nextInt(6) == 0 ? PromiseChecks.RECOVERY_NS + 5000 * MS : random.nextLong(3000 * MS);
    time.after(lengthNs + calmNs, this::start);
  }

  private void strike(BenchBoard board) {
    lastFaultNs = time.nowNs();
    // Short faults are the common ones.
    long durationNs = (long) (LONGEST_FAULT_NS * StrictMath.pow(random.nextDouble(), 2)) + MS;
    List<FaultyLine> lines =
        anyOf(
            List.of(
                List.of(board.toBoard()),
                List.of(board.toHost()),
                List.of(board.toBoard(), board.toHost())));
    // A lab that sets keeps_state vouches that the board neither reboots nor hangs.
    switch (random.nextInt(board.spec().silence().keepsState() ? 9 : 14)) {
      case 0, 1, 2 -> bring("dead_lines", () -> lines.forEach(line -> line.kill(durationNs)));
      case 3, 4 -> bring("stalled_lines", () -> lines.forEach(line -> line.stall(durationNs)));
      case 5, 6, 7 -> garble(board, lines, durationNs);
      case 8 -> bring("unpluggings", () -> board.unplug(durationNs + 150 * MS));
      case 9 -> hangOrReboot(board);
      default -> bring("reboots", board::reboot);
    }
  }

  /** TCP damages no bytes, but it keeps no write whole and no connection for ever. */
  private void garble(BenchBoard board, List<FaultyLine> lines, long durationNs) {
    if (!board.spec().driver().isNetworked()) {
      bring("noisy_lines", () -> lines.forEach(line -> line.tamper(noise(board), durationNs)));
    } else if (random.nextBoolean()) {
      bring("split_requests", () -> board.toBoard().split(durationNs));
    } else {
      bring("dropped_connections", board::dropConnection);
    }
  }

  /** A protocol without sequence numbers cannot tell a repeated reply, which no cable makes. */
  private UnaryOperator<byte[]> noise(BenchBoard board) {
    LineNoise noise = new LineNoise(random.nextDouble(0.02, 0.6), random.nextLong());
    return bytes -> {
      byte[] noisy = noise.apply(bytes);
      return !board.traits().checksummed() && noisy.length == 2 * bytes.length ? bytes : noisy;
    };
  }

  /** Only a board that its host can reset may hang, since no other could recover. */
  private void hangOrReboot(BenchBoard board) {
    if (board.traits().resetsOnOpen()) {
      bring("hangs", board::hang);
    } else {
      bring("reboots", board::reboot);
    }
  }

  private void bring(String name, Runnable fault) {
    tally.add(name);
    fault.run();
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
