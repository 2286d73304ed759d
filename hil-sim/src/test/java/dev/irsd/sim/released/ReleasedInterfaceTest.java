package dev.irsd.sim.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import dev.irsd.model.Limits;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Holds this build to the lists of the last release. See docs/contributing.md. */
class ReleasedInterfaceTest {
  @Test
  void keepsEveryReleasedClassAndMember() throws Exception {
    Listing released = released("java.txt");
    // A limit that has risen refuses nothing that the release accepted.
    assertThat(Limits.MAX_TILES).isGreaterThan(64);
    assertThat(released.breaksIn(Interfaces.classes(released.owners()::contains)))
        .singleElement()
        .asString()
        .contains(Limits.class.getName(), "constant MAX_TILES = 64");
  }

  @Test
  void keepsEveryReleasedMessageAndRpc() throws Exception {
    assertThat(released("proto.txt").breaksIn(Interfaces.protoFiles())).isEmpty();
  }

  @Test
  void keepsEveryReleasedCommandAndFlag() throws Exception {
    assertThat(released("commands.txt").breaksIn(Interfaces.commands())).isEmpty();
  }

  private static Listing released(String name) throws IOException {
    Listing listing =
        Listing.parse(Resources.toString(Resources.getResource(Listing.class, name), UTF_8));
    assertThat(listing.owners()).as(name).isNotEmpty();
    return listing;
  }
}
