package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.driver.LinkHost.Mishap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads or sets a pattern until the result can be believed. The protocol has no checksum, and
 * acknowledges a corrupted digit. So a pattern counts as set once it has been read back, and one
 * that is not the expected one counts once it has been read twice.
 */
final class PatternExchange {
  static final int MOST_SETS = 8;
  static final String NEVER_SET = "the board read back another pattern " + MOST_SETS + " times";

  private final Consumer<Mishap> mishaps;
  private final boolean sets;
  private String expected;
  private int setsMade;
  private Request request;

  private PatternExchange(String expected, boolean sets, Consumer<Mishap> mishaps) {
    this.expected = expected;
    this.sets = sets;
    this.mishaps = mishaps;
    this.request = sets ? Request.set(expected) : Request.PATTERN;
  }

  /** The expected pattern is empty if there is none. */
  static PatternExchange reading(String expectedHex) {
    return new PatternExchange(expectedHex, false, mishap -> {});
  }

  static PatternExchange setting(String hex, Consumer<Mishap> mishaps) {
    return new PatternExchange(hex, true, mishaps);
  }

  /** What to send next. */
  Request request() {
    return request;
  }

  /** Takes the answer to the request, or null for none. Returns the pattern once it is sure. */
  @Nullable String take(@Nullable String answer) {
    if (!request.equals(Request.PATTERN)) {
      request = Request.PATTERN;
    } else if (expected.equals(answer)) {
      return answer;
    } else if (answer != null && sets) {
      mishaps.accept(Mishap.DAMAGED_BYTES);
      setsMade++;
      request = Request.set(expected);
    } else if (answer != null) {
      expected = answer;
    }
    return null;
  }

  boolean isHopeless() {
    return setsMade == MOST_SETS;
  }
}
