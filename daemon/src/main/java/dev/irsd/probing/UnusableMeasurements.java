package dev.irsd.probing;

/** The measurements were well formed, but give no result that can be trusted. */
public final class UnusableMeasurements extends IllegalStateException {
  public UnusableMeasurements(String reason) {
    super(reason);
  }
}
