package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProtocolVectorsTest {
  @Test
  void theBoardAnswersAsTheManualSays() throws IOException {
    BoardCore board =
        new BoardCore(new Identity(7, 0x0123456789abcdefL, 2, 242, 0), 0xb007b007, modes -> {});
    FrameDecoder decoder = new FrameDecoder();
    List<String> lines = Files.readAllLines(Path.of("../docs/serial-protocol.md"));
    List<String> replies = new ArrayList<>();
    for (String line : lines) {
      for (byte next : HexFormat.of().parseHex(line.startsWith("> ") ? line.substring(2) : "")) {
        Frame command = decoder.accept(next);
        if (command != null) {
          replies.add("< " + HexFormat.of().formatHex(board.receive(command, 0).encode()));
        }
      }
    }
    assertThat(replies)
        .hasSize(7)
        .isEqualTo(lines.stream().filter(line -> line.startsWith("< ")).toList());
  }
}
