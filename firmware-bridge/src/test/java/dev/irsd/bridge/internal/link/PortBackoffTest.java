package dev.irsd.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortBackoffTest {
  private static final long S = 1_000_000_000;

  private final PortBackoff backoff = new PortBackoff(60 * S);

  @Test
  void aPortThatGivesNothingWaitsTwiceAsLongUpToALimit() {
    List<Long> opensS = new ArrayList<>();
    for (long nowS = 0; nowS < 180; nowS++) {
      if (backoff.next(List.of("a"), nowS * S).isPresent()) {
        opensS.add(nowS);
        backoff.gaveNothing("a", nowS * S, (nowS + 4) * S);
      }
    }
    assertThat(opensS).containsExactly(0L, 8L, 24L, 56L, 116L, 176L);
  }

  @Test
  void aBusyPortDoesNotHideTheNextAndOneThatReturnsStartsAfresh() {
    List<String> both = List.of("a", "b");
    assertThat(backoff.next(both, 0)).contains("a");
    backoff.failedToOpen("a", S);
    assertThat(backoff.next(both, S)).contains("b");

    backoff.gaveNothing("b", S, 20 * S);
    assertThat(backoff.next(List.of("b"), 21 * S)).isEmpty();
    assertThat(backoff.next(List.of(), 22 * S)).isEmpty();
    assertThat(backoff.next(List.of("b"), 23 * S)).contains("b");
  }
}
