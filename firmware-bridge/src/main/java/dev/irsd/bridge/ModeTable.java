package dev.irsd.bridge;

/** What the link must know of the codebook. */
public interface ModeTable {
  long fingerprint();

  int modeCount();
}
