package dev.irsd.control;

import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Receiver;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Warns of frames that were not applied in time, at a rate that a person can read. */
public final class SlotLog implements SlotObserver {
  private final LongSupplier nanoClock;
  private final Consumer<String> warn;
  private final Map<Outcome, LogThrottle> throttles = new EnumMap<>(Outcome.class);
  private final LogThrottle gaps;
  private boolean warnedOfHarvester;

  public SlotLog(LongSupplier nanoClock, Consumer<String> warn) {
    this.nanoClock = nanoClock;
    this.warn = warn;
    this.gaps = new LogThrottle(nanoClock, warn);
  }

  @Override
  public void onResult(SlotResult result) {
    if (result.outcome() != Outcome.APPLIED) {
      throttles
          .computeIfAbsent(result.outcome(), outcome -> new LogThrottle(nanoClock, warn))
          .log(() -> describe(result));
    }
    for (Receiver receiver : result.receivers()) {
      if (!warnedOfHarvester
          && receiver instanceof EnergyReceiver energy
          && energy.harvester().createsEnergyAt(energy.minHarvestUw())) {
        warnedOfHarvester = true;
        warn.accept(
            "the harvester curve of \""
                + energy.id()
                + "\" gives out more power than it takes in"
                + (energy.harvester().curve() == null ? " at " + energy.minHarvestUw() + " uW" : "")
                + ", so a real circuit will fall short");
      }
    }
  }

  @Override
  public void onGap(long missed) {
    gaps.log(() -> "the log fell behind and skipped " + missed + " frames");
  }

  private static String describe(SlotResult result) {
    return "frame "
        + Long.toUnsignedString(result.frameId())
        + " "
        + result.outcome().label()
        + ": "
        + result.verdict().explanation();
  }
}
