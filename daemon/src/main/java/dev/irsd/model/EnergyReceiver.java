package dev.irsd.model;

/** A receiver that harvests all the power that reaches it. */
public record EnergyReceiver(String id, double minHarvestUw, Harvester harvester)
    implements Receiver {
  public EnergyReceiver {
    Limits.checkId("id", id);
    Limits.checkRange("min_harvest_uw", minHarvestUw, 0, 1e15);
  }

  public double requiredRfPowerW() {
    return harvester.requiredRfPowerW(minHarvestUw);
  }

  @Override
  public double needW() {
    return requiredRfPowerW();
  }
}
