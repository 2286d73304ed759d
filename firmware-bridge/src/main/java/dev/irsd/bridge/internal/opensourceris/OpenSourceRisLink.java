package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkHost.Mishap;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The host's side of the OpenSourceRIS's text protocol. */
final class OpenSourceRisLink implements BoardLink, TextLine.Listener {
  private static final int SERIAL_NUMBER_TRIES = 4;

  private final BoardSpec spec;
  private final OpenSourceRisMap map;
  private final LinkHost host;
  private final TextLine line;

  private Step step = Step.GREET;
  private int[] modes = {};
  private String expected = "";
  private PatternExchange exchange = PatternExchange.reading("");
  private int serialNumberTriesLeft;
  private boolean greeted;

  OpenSourceRisLink(BoardSpec spec, ModeTable table, LinkHost host) {
    this.spec = spec;
    this.map = new OpenSourceRisMap(table, spec.tiles());
    this.host = host;
    this.line = new TextLine(spec.baud(), this);
  }

  @Override
  public void begin(Step step, int[] modes, long nowNs) {
    this.step = step;
    this.modes = modes;
    boolean known = Arrays.stream(modes).allMatch(mode -> mode != SurfaceState.UNKNOWN_MODE);
    expected = known ? Request.hex(map.pattern(modes)) : "";
    exchange =
        step == Step.SET
            ? PatternExchange.setting(expected, host::met)
            : PatternExchange.reading(expected);
    serialNumberTriesLeft = 0;
    line.ask(exchange.request(), nowNs);
  }

  @Override
  public void abandon() {
    line.cancel();
  }

  @Override
  public byte[] due(long nowNs) {
    return line.due(nowNs);
  }

  @Override
  public long dueAtNs() {
    return line.dueAtNs();
  }

  @Override
  public void receive(byte[] bytes, int count, long nowNs) {
    line.receive(bytes, count, nowNs);
  }

  @Override
  public void answered(String value, long nowNs) {
    if (serialNumberTriesLeft == 0) {
      advance(value, nowNs);
    } else if (Long.parseLong(value) == spec.boardId().orElseThrow()) {
      comeUp();
    } else {
      askSerialNumberAgain(value, nowNs);
    }
  }

  @Override
  public void unanswered(long nowNs) {
    host.met(Mishap.RETRY);
    if (serialNumberTriesLeft == 0) {
      advance(null, nowNs);
    } else {
      askSerialNumberAgain("none", nowNs);
    }
  }

  /** A boot in the middle of a greeting voids the pattern that it has read, too. */
  @Override
  public void booted() {
    if (greeted || serialNumberTriesLeft > 0) {
      greeted = false;
      host.lostState("it rebooted");
    }
  }

  private void advance(@Nullable String answer, long nowNs) {
    String pattern = exchange.take(answer);
    if (exchange.isHopeless()) {
      host.refused(PatternExchange.NEVER_SET);
    } else if (pattern == null) {
      line.ask(exchange.request(), nowNs);
    } else {
      modes = pattern.equals(expected) ? modes : map.modes(HexFormat.of().parseHex(pattern));
      finish(nowNs);
    }
  }

  private void finish(long nowNs) {
    if (step != Step.GREET) {
      host.confirmed(modes);
    } else if (spec.boardId().isEmpty()) {
      comeUp();
    } else {
      serialNumberTriesLeft = SERIAL_NUMBER_TRIES;
      line.ask(Request.SERIAL_NUMBER, nowNs);
    }
  }

  private void askSerialNumberAgain(String found, long nowNs) {
    if (--serialNumberTriesLeft > 0) {
      line.ask(Request.SERIAL_NUMBER, nowNs);
    } else {
      host.mismatched(
          "wrong serial number: the board has "
              + found
              + ", expected "
              + spec.boardId().orElseThrow());
    }
  }

  private void comeUp() {
    greeted = true;
    serialNumberTriesLeft = 0;
    host.greeted("OpenSourceRIS", modes);
  }
}
