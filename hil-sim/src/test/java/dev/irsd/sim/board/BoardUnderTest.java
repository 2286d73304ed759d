package dev.irsd.sim.board;

import com.google.common.base.Splitter;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;

/** The Java board or the C core, behind one face. */
abstract class BoardUnderTest implements AutoCloseable {
  static final int BOOT_ID = 0xb007b007;

  /** Each latch so far: modes as a list, or a pattern in hex. */
  final List<String> latches = new ArrayList<>();

  /** Ticks, feeds the bytes, and returns all that the board sent, in hex. */
  abstract String exchange(long nowMs, byte[] bytes) throws IOException;

  @Override
  public void close() {}

  static BoardUnderTest java(Identity identity) {
    return new BoardUnderTest() {
      private final FrameDecoder decoder = new FrameDecoder();
      private final BoardCore core =
          new BoardCore(
              identity,
              BOOT_ID,
              (modes, pattern) ->
                  latches.add(
                      pattern.length == 0
                          ? Arrays.toString(modes)
                          : HexFormat.of().formatHex(pattern)));

      @Override
      String exchange(long nowMs, byte[] bytes) {
        StringBuilder sent = new StringBuilder(hex(core.tick(nowMs)));
        for (byte next : bytes) {
          Frame command = decoder.accept(next);
          sent.append(command == null ? "" : hex(core.receive(command, nowMs)));
        }
        return sent.toString();
      }
    };
  }

  static String hex(Frame frame) {
    return frame == null ? "" : HexFormat.of().formatHex(frame.encode());
  }

  /** For a board that is a program of its own. */
  static List<String> arguments(Identity identity) {
    return LongStream.of(
            identity.boardId(),
            identity.fingerprint(),
            identity.tiles(),
            identity.modeCount(),
            identity.patternBytes(),
            Integer.toUnsignedLong(BOOT_ID))
        .mapToObj(Long::toHexString)
        .toList();
  }

  static void tell(Process process, long nowMs, byte[] input) throws IOException {
    process.outputWriter().append(nowMs + " " + HexFormat.of().formatHex(input) + "\n").flush();
  }

  /** The program firmware/test/script_board.c. */
  static final class InC extends BoardUnderTest {
    private final Identity identity;
    private final Process process;
    private final List<String> modes = new ArrayList<>();
    private final StringBuilder bytes = new StringBuilder();

    InC(Identity identity) throws IOException {
      this.identity = identity;
      List<String> command =
          new ArrayList<>(List.of(FirmwareBuild.FOLDER.resolve("script-board").toString()));
      command.addAll(arguments(identity));
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
      readEvents();
    }

    @Override
    String exchange(long nowMs, byte[] input) throws IOException {
      tell(process, nowMs, input);
      return readEvents();
    }

    @Override
    public void close() {
      process.destroy();
    }

    private String readEvents() throws IOException {
      StringBuilder sent = new StringBuilder();
      for (String event :
          Splitter.on(' ').omitEmptyStrings().split(process.inputReader().readLine())) {
        switch (event.charAt(0)) {
          case 's' -> sent.append(event.substring(1));
          case 'm' -> {
            modes.add(event.substring(1));
            bytes.setLength(0);
          }
          case 'b' -> bytes.append(event.substring(1));
          case 'l' ->
              latches.add(
                  bytes.isEmpty()
                      ? modes.subList(modes.size() - identity.tiles(), modes.size()).toString()
                      : bytes.substring(bytes.length() - 2 * identity.patternBytes()));
          default ->
              throw new AssertionError(
                  "the C core said " + event + process.inputReader().readLine());
        }
      }
      return sent.toString();
    }
  }
}
