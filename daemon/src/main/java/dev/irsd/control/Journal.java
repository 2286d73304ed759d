package dev.irsd.control;

import org.jspecify.annotations.Nullable;

/** Is told all that a replay needs. Several threads call it, and it must never make one wait. */
public interface Journal {
  Journal NONE =
      new Journal() {
        @Override
        public void slot(
            @Nullable SlotRequest request, @Nullable SlotTrace trace, SlotResult result) {}

        @Override
        public void event(String source, String text) {}
      };

  /** A rejected frame has no request, and one that never reached the controller has no trace. */
  void slot(@Nullable SlotRequest request, @Nullable SlotTrace trace, SlotResult result);

  void event(String source, String text);

  default boolean isRecording() {
    return false;
  }

  /** How many slots and events could not be kept. */
  default long lostEntries() {
    return 0;
  }
}
