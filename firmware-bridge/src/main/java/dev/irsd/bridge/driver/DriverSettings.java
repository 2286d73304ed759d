package dev.irsd.bridge.driver;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of one board's {@link DriverSetting}s. Immutable. */
public final class DriverSettings {
  public static final DriverSettings DEFAULTS = new DriverSettings(Map.of());

  /** Defaults are left out, so that spelling one out makes no difference to equality. */
  private final Map<DriverSetting<?>, Object> changed;

  private DriverSettings(Map<DriverSetting<?>, Object> changed) {
    this.changed = changed;
  }

  @SuppressWarnings("unchecked") // Only a T is ever stored under a DriverSetting<T>.
  public <T> T get(DriverSetting<T> setting) {
    return (T) changed.getOrDefault(setting, setting.defaultValue());
  }

  public <T> DriverSettings with(DriverSetting<T> setting, T value) {
    Map<DriverSetting<?>, Object> next = new HashMap<>(changed);
    next.put(setting, value);
    next.remove(setting, setting.defaultValue());
    return new DriverSettings(next);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DriverSettings settings && changed.equals(settings.changed);
  }

  @Override
  public int hashCode() {
    return changed.hashCode();
  }

  @Override
  public String toString() {
    return changed.toString();
  }
}
