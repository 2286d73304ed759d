package dev.irsd.codec.internal;

import dev.irsd.model.InvalidInputException;

/**
 * The part of the heap that one frame may take. Three frames can be alive at once (running, waiting
 * and arriving), beside the bytes of the last and the solver's own arrays.
 */
public record HeapShare(long heapBytes) {
  private static final int SHARES = 10;

  public long bytes() {
    return heapBytes / SHARES;
  }

  public void check(String field, long bytes) {
    if (bytes > bytes()) {
      throw new InvalidInputException(
          field,
          "takes "
              + bytes
              + " bytes, above a tenth of the daemon's heap of "
              + heapBytes
              + "; start the daemon with a larger -Xmx");
    }
  }
}
