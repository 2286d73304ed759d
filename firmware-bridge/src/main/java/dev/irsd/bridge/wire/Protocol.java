package dev.irsd.bridge.wire;

/** The numbers of docs/serial-protocol.md. */
public final class Protocol {
  public static final int VERSION = 1;

  public static final int HELLO = 0x01;
  public static final int OPEN = 0x02;
  public static final int PING = 0x03;
  public static final int SET = 0x04;
  public static final int STAGE = 0x05;
  public static final int COMMIT = 0x06;
  public static final int PATTERN = 0x07;

  /** Types from here up come from the board. */
  public static final int FIRST_REPLY = 0x80;

  public static final int INFO = 0x81;
  public static final int ACK = 0x82;
  public static final int STATE = 0x83;
  public static final int NAK = 0x84;

  public static final int MAX_TILES = 64;
  public static final int MAX_CHUNK_BYTES = 128;

  /** Before stuffing, with header and CRC. */
  public static final int MAX_FRAME_BYTES = 192;

  /** A tile that holds a raw pattern, or nothing known. */
  public static final int NO_MODE = 0xFFFF;

  /** 8N1: a start bit, eight data bits and a stop bit. */
  private static final long BITS_PER_BYTE = 10;

  private Protocol() {}

  public static long wireTimeNs(int bytes, int baud) {
    return bytes * BITS_PER_BYTE * 1_000_000_000L / baud;
  }

  /** Sequence numbers wrap: the half of the circle ahead of a number is newer than it. */
  public static boolean isNewer(int sequence, int than) {
    return sequence - than > 0;
  }
}
