package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.CodebookTable;
import dev.irsd.sim.board.internal.Firmware;
import dev.irsd.sim.board.internal.OpenSourceRisFirmware;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenSourceRisFirmwareTest {
  private static final long BYTE_NS = Protocol.wireTimeNs(1, 115_200);

  private final List<String> latched = new ArrayList<>();
  private final Firmware firmware =
      new OpenSourceRisFirmware(
          12, 115_200, bits -> latched.add(HexFormat.of().formatHex(bits, 0, 1)));
  private long nowNs;

  @Test
  void hearsNothingUntilItsBannerIsOut() {
    assertThat(type("!Reset\n" + set("1"))).isEmpty();
    nowNs += 540_000_000;
    assertThat(new String(firmware.tick(nowNs), StandardCharsets.UTF_8))
        .contains("Serial no.:  12\n")
        .endsWith("\n\n#READY!\n");
    nowNs += 100 * BYTE_NS;
    assertThat(type("?serialno\n")).isEqualTo("#SerNo:  12\n");
    assertThat(latched).containsExactly("00");
  }

  @Test
  void losesTheSecondOfThreePatternsAndTheOneAfterACutCommand() {
    type(set("1") + set("2") + set("3"));
    nowNs += 10 * BYTE_NS;
    type("!0x44" + set("5") + set("6").replace("\n", "\r\n") + "!0x7\r" + set("8"));
    assertThat(latched).containsExactly("11", "33", "88");
  }

  @Test
  void theFirstBitIsTheTopLeftElement() {
    double[] turns = new double[2 * 64];
    turns[64 + 1] = 0.5;
    OpenSourceRisMap map =
        new OpenSourceRisMap(
            new CodebookTable(new Codebook(new SurfaceLayout(16, 16, 2, 2, 0.5), 1, turns)),
            List.of(3, 0, 1, 2));
    assertThat(new BigInteger(1, map.pattern(1, 1, 0, 0)))
        .isEqualTo(BigInteger.ZERO.setBit(255 - 1).setBit(255 - (16 * 8 + 9)));
  }

  private static String set(String digit) {
    return "!0x" + digit.repeat(64) + "\n";
  }

  private String type(String text) {
    StringBuilder replies = new StringBuilder();
    for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
      nowNs += BYTE_NS;
      replies.append(new String(firmware.accept(next, nowNs), StandardCharsets.UTF_8));
    }
    return replies.toString();
  }
}
