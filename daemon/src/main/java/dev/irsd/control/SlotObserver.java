package dev.irsd.control;

/** Sees the answers to frames some milliseconds after they were given, always on one thread. */
@FunctionalInterface
public interface SlotObserver {
  void onResult(SlotResult result);

  /** This observer fell behind, and has missed so many results. */
  default void onGap(long missed) {}
}
