package org.example;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.zip.CRC32;

/**
 * A board with a text protocol. The host sends a tag, with a mode for each tile to set them or with
 * none to ask. The board answers with that tag and the modes that it holds. Each line ends in its
 * CRC-32, as in "17 5 0 3*" and eight hex digits.
 */
public final class LineDriver implements BoardDriver {
  private static final byte[] NOTHING = {};

  @Override
  public String name() {
    return "line";
  }

  @Override
  public int defaultBaud() {
    return 1_000_000;
  }

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    int bytesToSet = 2 * (20 + 4 * board.tiles().size());
    return new LinkTraits(
        bytesToSet, 200_000_000, /* checksummed= */ true, /* resetsOnOpen= */ false);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    return new Link(host, nonce);
  }

  @Override
  public Optional<BoardEmulator> emulator(
      BoardSpec board, ModeTable table, BoardEmulator.Outputs outputs, IntSupplier random) {
    return Optional.of(new Emulator(board.tiles().size(), outputs));
  }

  private static final class Link implements BoardLink {
    private final LinkHost host;
    private final Lines lines = new Lines();
    private Step step = Step.GREET;
    private int tag;
    private boolean open;
    private byte[] command = NOTHING;
    private long dueAtNs;

    Link(LinkHost host, int nonce) {
      this.host = host;
      this.tag = nonce;
    }

    @Override
    public void begin(Step next, int[] modes, long nowNs) {
      step = next;
      open = true;
      command = Lines.encode(++tag, next == Step.SET ? modes : new int[0]);
      dueAtNs = nowNs;
    }

    @Override
    public void abandon() {
      command = NOTHING;
    }

    @Override
    public byte[] due(long nowNs) {
      if (!open || nowNs - dueAtNs < 0) {
        return NOTHING;
      }
      dueAtNs = nowNs + 2 * host.usualStepNs() + 10_000_000;
      return command;
    }

    @Override
    public long dueAtNs() {
      return dueAtNs;
    }

    @Override
    public void receive(byte[] bytes, int count, long nowNs) {
      for (int i = 0; i < count; i++) {
        int[] reply = lines.accept(bytes[i]);
        if (open && reply.length > 1 && reply[0] == tag) {
          open = false;
          int[] modes = Arrays.copyOfRange(reply, 1, reply.length);
          if (step == Step.GREET) {
            host.greeted("a line board", modes);
          } else {
            host.confirmed(modes);
          }
        }
      }
    }
  }

  private static final class Emulator implements BoardEmulator {
    private final Outputs outputs;
    private final Lines lines = new Lines();
    private int[] modes;

    Emulator(int tiles, Outputs outputs) {
      this.outputs = outputs;
      this.modes = new int[tiles];
    }

    @Override
    public void reset(long nowNs) {
      show(new int[modes.length]);
    }

    @Override
    public boolean mayAct(byte next) {
      return next == '\n';
    }

    @Override
    public byte[] accept(byte next, long nowNs) {
      int[] command = lines.accept(next);
      if (command.length > 1) {
        show(Arrays.copyOfRange(command, 1, command.length));
      }
      return command.length == 0 ? NOTHING : Lines.encode(command[0], modes);
    }

    @Override
    public byte[] tick(long nowNs) {
      return NOTHING;
    }

    private void show(int[] next) {
      modes = next;
      outputs.latch(next.clone(), NOTHING);
    }
  }

  private static final class Lines {
    private static final int LONGEST_LINE = 1024;

    private final StringBuilder line = new StringBuilder();

    /** The first line end closes whatever noise came before. */
    static byte[] encode(int tag, int[] modes) {
      StringBuilder text = new StringBuilder().append(tag);
      Arrays.stream(modes).forEach(mode -> text.append(' ').append(mode));
      return ("\n" + sealed(text.toString()) + "\n").getBytes(StandardCharsets.US_ASCII);
    }

    /** The numbers of the intact line that this byte ends, or none. */
    int[] accept(byte next) {
      if (next != '\n') {
        line.append((char) next).setLength(Math.min(line.length(), LONGEST_LINE));
        return new int[0];
      }
      String text = line.substring(0, Math.max(0, line.indexOf("*")));
      boolean intact = !text.isEmpty() && sealed(text).contentEquals(line);
      line.setLength(0);
      return intact
          ? Arrays.stream(text.split(" ")).mapToInt(Integer::parseInt).toArray()
          : new int[0];
    }

    private static String sealed(String text) {
      CRC32 crc = new CRC32();
      crc.update(text.getBytes(StandardCharsets.US_ASCII));
      return String.format("%s*%08x", text, crc.getValue());
    }
  }
}
