package dev.irsd.probing;

/** The measurements were well formed, but give no result that can be trusted. */
public final class UnusableMeasurements extends IllegalStateException {
  UnusableMeasurements(String reason) {
    super(reason);
  }
}
