package dev.irsd.model;

/** A receiver that decodes a stream of its own. */
public record InformationReceiver(
    String id, double minSinrDb, double noiseDbm, boolean cancelsEnergySignal) implements Receiver {
  public InformationReceiver {
    Limits.checkId("id", id);
    Limits.checkRange("min_sinr_db", minSinrDb, -100, 100);
    Limits.checkRange("noise_dbm", noiseDbm, -250, 100);
  }

  public double minSinr() {
    return Decibels.toRatio(minSinrDb);
  }

  public double noiseW() {
    return Decibels.dbmToWatts(noiseDbm);
  }

  @Override
  public double needW() {
    return noiseW();
  }
}
