package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.wire.Identity;
import java.io.IOException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The firmware's core, under ASan and UBSan. */
@Tag("peers")
class CoreInCTest extends PeerConformance {
  @BeforeAll
  static void build() throws Exception {
    FirmwareBuild.make("script-board");
  }

  @Override
  BoardUnderTest boot(Identity identity) throws IOException {
    return new BoardUnderTest.InC(identity);
  }

  @Test
  void survivesASeededFuzzRun() throws Exception {
    assertThat(FirmwareBuild.make("fuzz")).contains("Done 200000 runs");
  }
}
