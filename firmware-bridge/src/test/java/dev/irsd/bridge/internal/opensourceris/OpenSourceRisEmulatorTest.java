package dev.irsd.bridge.internal.opensourceris;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.FakeTable;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.wire.Protocol;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class OpenSourceRisEmulatorTest {
  private static final long BYTE_NS = Protocol.wireTimeNs(1, 115_200);

  private final List<String> latched = new ArrayList<>();
  private final BoardEmulator firmware =
      new OpenSourceRisEmulator(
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
    OpenSourceRisMap map = new OpenSourceRisMap(new FakeTable(2), List.of(3, 0, 1, 2));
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
