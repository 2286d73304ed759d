package dev.irsd.dashboard.internal;

import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.v1.DaemonStatus;
import java.util.function.Supplier;

/** A source of statuses that brings the daemon's runs along, through a released constructor. */
public record StatusAndRuns(Supplier<DaemonStatus> statuses, RunTracker runs)
    implements Supplier<DaemonStatus> {
  @Override
  public DaemonStatus get() {
    return statuses.get();
  }
}
