package dev.irsd.probing;

import dev.irsd.model.Modes;

/** The surface and the radio together. */
@FunctionalInterface
public interface Probe {
  /**
   * Sets the surface, and returns what the radio measured there; nothing if it missed the state.
   *
   * @param planned the most measurements that the whole procedure takes
   */
  double[] measure(Modes state, int planned);
}
