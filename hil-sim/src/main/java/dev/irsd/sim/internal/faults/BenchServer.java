package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import dev.irsd.bridge.driver.BoardEmulator;
import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * The socket of a board that is a TCP server. It takes connections in turn, and still reads what a
 * client sent before it left. Bytes that arrive close together come in one read.
 */
final class BenchServer {
  private static final long LONGEST_READ_DELAY_NS = 2 * MS;

  private final BenchBoard board;
  private final BoardEmulator firmware;
  private final UnaryOperator<byte[]> read;
  private final Timeline time;
  private final Random random;
  private final ByteArrayOutputStream unread = new ByteArrayOutputStream();

  /** Connections are numbered from 1. */
  private int newest;

  private int served;
  private int endedUpTo;
  private Runnable tellHostOfEnd = () -> {};

  /** The function hands one read to the firmware, and returns its answer. */
  BenchServer(
      BenchBoard board,
      BoardEmulator firmware,
      UnaryOperator<byte[]> read,
      Timeline time,
      Random random) {
    this.board = board;
    this.firmware = firmware;
    this.read = read;
    this.time = time;
    this.random = random;
  }

  void connect(Runnable ended) {
    int connection = ++newest;
    tellHostOfEnd = ended;
    board.toBoard().takeNewBuffer();
    board.toBoard().signal(() -> accept(connection));
  }

  void hear(byte[] bytes) {
    if (unread.size() == 0) {
      time.after(random.nextLong(LONGEST_READ_DELAY_NS), this::readAll);
    }
    unread.writeBytes(bytes);
  }

  void send(byte[] bytes) {
    if (served == newest && served > endedUpTo) {
      board.toHost().send(bytes);
    }
  }

  /** As in a reboot. The host learns of it only when it next sends. */
  void forgetConnections() {
    endedUpTo = newest;
  }

  void dropConnection() {
    forgetConnections();
    board.toHost().signal(tellHostOfEnd);
  }

  private void accept(int connection) {
    readAll();
    served = connection;
    firmware.connected();
    PromiseChecks.check(!firmware.hangsUp(), "the server of " + board.spec().name() + " crashed");
  }

  private void readAll() {
    byte[] bytes = unread.toByteArray();
    unread.reset();
    if (bytes.length == 0) {
      return;
    }
    if (served > endedUpTo) {
      send(read.apply(bytes));
      endedUpTo = firmware.hangsUp() ? served : endedUpTo;
    }
    if (served <= endedUpTo && served == newest) {
      board.toHost().signal(tellHostOfEnd);
    }
  }
}
