package dev.irsd.model;

/** Conversions that give the same bits on every JDK and CPU. */
public final class Decibels {
  private Decibels() {}

  public static double toRatio(double db) {
    return StrictMath.pow(10, db / 10);
  }

  public static double fromRatio(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  public static double dbmToWatts(double dbm) {
    return toRatio(dbm - 30);
  }

  public static double wattsToDbm(double watts) {
    return fromRatio(watts) + 30;
  }
}
