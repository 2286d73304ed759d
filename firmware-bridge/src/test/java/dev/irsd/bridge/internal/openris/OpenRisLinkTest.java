package dev.irsd.bridge.internal.openris;

import static dev.irsd.bridge.internal.openris.Fixtures.CLEAR_LINE;
import static dev.irsd.bridge.internal.openris.Fixtures.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.driver.BoardLink.Step;
import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.bridge.driver.LinkHost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenRisLinkTest {
  private static final int[] CLEAR = new int[8];
  private static final int[] LOWER = {0, 0, 0, 0, 10, 0, 0, 0};
  private static final int[] BOTH = {10, 0, 0, 0, 10, 0, 0, 0};
  private static final int[] UNKNOWN = {-1, -1, -1, -1, -1, -1, -1, -1};

  private final List<String> told = new ArrayList<>();
  private final OpenRisLink link =
      new OpenRisLink(
          Fixtures.board(2, DriverSettings.DEFAULTS.with(Wiring.TILE_NUMBERS, List.of(3, 1))),
          Fixtures.TABLE,
          new Host());

  @Test
  void aNewConnectionKnowsNothingAndSendsNothing() {
    link.begin(Step.GREET, CLEAR, 0);
    assertThat(due(OpenRisLink.QUIET_NS)).isEmpty();
    link.begin(Step.CHECK, UNKNOWN, OpenRisLink.QUIET_NS);
    assertThat(due(OpenRisLink.QUIET_NS)).isEmpty();
    assertThat(told).containsExactly("greeted " + Arrays.toString(UNKNOWN), confirmed(UNKNOWN));
  }

  @Test
  void onlyChangedTilesAreSentAndOneAtATime() {
    link.begin(Step.SET, CLEAR, 0);
    assertThat(due(0)).isEqualTo(request("03", 0, CLEAR_LINE));
    assertThat(due(0)).isEmpty();
    hear("a");
    assertThat(exchange()).isEqualTo(request("01", 0, CLEAR_LINE));
    link.begin(Step.SET, LOWER, 0);
    assertThat(exchange()).isEqualTo(request("01", 2, "0 0 ".repeat(14) + "0 1 0 0"));
    assertThat(due(0)).isEmpty();
    assertThat(told).containsExactly("progressed", confirmed(CLEAR), confirmed(LOWER));
  }

  @Test
  void aCheckNeedsAnAnswerOfItsOwn() {
    setClear();
    link.begin(Step.CHECK, CLEAR, 0);
    assertThat(due(0)).endsWith(CLEAR_LINE);
    link.begin(Step.CHECK, CLEAR, 0);
    assertThat(due(0)).isEmpty();
    hear("a");
    assertThat(told).isEmpty();
    assertThat(exchange()).endsWith(CLEAR_LINE);
    assertThat(told).containsExactly(confirmed(CLEAR));
  }

  @Test
  void aSwitchThatIsGivenUpHalfwayLeavesTheModesUnknown() {
    setClear();
    link.begin(Step.SET, BOTH, 0);
    assertThat(due(0)).startsWith("03");
    link.abandon();
    hear("a");
    assertThat(due(0)).isEmpty();
    link.begin(Step.CHECK, UNKNOWN, 0);
    exchange();
    assertThat(told).containsExactly(confirmed(UNKNOWN));
  }

  @Test
  void aLostRequestIsNotRepeated() {
    link.begin(Step.SET, CLEAR, 0);
    assertThat(due(0)).hasSize(1025);
    assertThat(due(OpenRisLink.ANSWER_NS - 1)).isEmpty();
    assertThat(told).isEmpty();
    assertThat(due(OpenRisLink.ANSWER_NS)).isEmpty();
    assertThat(told).containsExactly("reconnect");
  }

  @ParameterizedTest
  @ValueSource(strings = {"b", "aa", "SSH-2.0"})
  void anyOtherAnswerCostsTheConnection(String answer) {
    link.begin(Step.SET, CLEAR, 0);
    assertThat(due(0)).hasSize(1025);
    hear(answer);
    assertThat(told).containsExactly("reconnect");
  }

  private void setClear() {
    link.begin(Step.SET, CLEAR, 0);
    exchange();
    exchange();
    told.clear();
  }

  private String exchange() {
    String request = due(0);
    hear("a");
    return request;
  }

  private String due(long nowNs) {
    return Fixtures.text(link.due(nowNs));
  }

  private void hear(String answer) {
    link.receive(Fixtures.bytes(answer), answer.length(), 0);
  }

  private static String confirmed(int[] modes) {
    return "confirmed " + Arrays.toString(modes);
  }

  private final class Host implements LinkHost {
    @Override
    public void greeted(String identity, int[] modes) {
      told.add("greeted " + Arrays.toString(modes));
    }

    @Override
    public void confirmed(int[] modes) {
      told.add(OpenRisLinkTest.confirmed(modes));
    }

    @Override
    public void progressed() {
      told.add("progressed");
    }

    @Override
    public void mismatched(String cause) {
      told.add("mismatched");
    }

    @Override
    public void refused(String cause) {
      told.add("refused");
    }

    @Override
    public void lostState(String cause) {
      told.add("lostState");
    }

    @Override
    public void reconnect(String cause) {
      told.add("reconnect");
    }

    @Override
    public void met(Mishap mishap) {
      told.add(mishap.name());
    }

    @Override
    public long usualStepNs() {
      return 0;
    }
  }
}
