package dev.irsd.sim.scenario;

import dev.irsd.config.DaemonConfig;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.radio.Csi;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * One scenario file, checked.
 *
 * @param timing bounds that apply only when they are asked for
 */
public record Scenario(
    String name,
    long seed,
    long slots,
    boolean records,
    DaemonConfig config,
    Setting setting,
    Csi csi,
    List<Event> events,
    List<Bound> bounds,
    List<Bound> timing) {

  /** Something that happens before a slot, and again at each period if that is not zero. */
  public record Event(long slot, long period, Action action) {
    boolean isDue(long now) {
      return now == slot || (period > 0 && now > slot && (now - slot) % period == 0);
    }
  }

  /** What an event does. */
  @FunctionalInterface
  public interface Action {
    void perform(Stage stage) throws IOException;
  }

  /** A least or a most for one measure. */
  public record Bound(String measure, boolean isLeast, double limit) {
    /** Why a value misses it, if it does. */
    Optional<String> miss(double value) {
      boolean holds = isLeast ? value >= limit : value <= limit;
      return holds
          ? Optional.empty()
          : Optional.of(
              measure
                  + " is "
                  + value
                  + ", but must be at "
                  + (isLeast ? "least " : "most ")
                  + limit);
    }
  }
}
