package dev.irsd.bridge.internal.opensourceris;

import static dev.irsd.bridge.EmulatedPort.MS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextLineTest implements TextLine.Listener {
  private final List<String> heard = new ArrayList<>();
  private final TextLine line = new TextLine(115_200, this);

  @Test
  void aReplyAfterATimeOutIsNotBelievedUntilTheLineHasDrained() {
    line.ask(Request.VOLTAGE, 0);
    assertThat(due(0)).isEqualTo("\r?Vext\n");
    assertThat(due(100)).isEmpty();
    line.ask(Request.VOLTAGE, 100 * MS);
    assertThat(due(100)).isEqualTo("\r?Vext\n");

    receive("#1 V\n", 101);
    receive("#2 V\n", 110);
    assertThat(due(126)).as("each byte puts off the end").isEmpty();
    assertThat(due(140)).isEqualTo("?Vext\n");
    receive("#3 V\n", 141);
    assertThat(heard).containsExactly("nothing", "3 V");
  }

  @Test
  void aRequestWaitsForTheOneThatItReplacesWhoseAnswerIsDropped() {
    line.ask(Request.VOLTAGE, 0);
    due(0);
    line.ask(Request.VOLTAGE, MS);
    assertThat(due(1)).isEmpty();
    receive("#1 V\nnoise#READY!\n", 2);
    assertThat(due(2)).isEqualTo("?Vext\n");
    assertThat(heard).containsExactly("boot");
  }

  @Override
  public void answered(String value, long nowNs) {
    heard.add(value);
  }

  @Override
  public void unanswered(long nowNs) {
    heard.add("nothing");
  }

  @Override
  public void booted() {
    heard.add("boot");
  }

  private String due(long nowMs) {
    return new String(line.due(nowMs * MS), StandardCharsets.US_ASCII);
  }

  private void receive(String text, long nowMs) {
    line.receive(text.getBytes(StandardCharsets.US_ASCII), text.length(), nowMs * MS);
  }
}
