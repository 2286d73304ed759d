package dev.irsd.importing.internal.numbers;

import java.nio.ByteBuffer;
import java.util.List;

/** Elements of one size, in as many buffers as they need. No element spans two buffers. */
public final class ElementStore {
  private final List<ByteBuffer> segments;
  private final int segmentElements;
  private final int elementBytes;
  private final long count;

  ElementStore(List<ByteBuffer> segments, int segmentElements, int elementBytes, long count) {
    this.segments = segments;
    this.segmentElements = segmentElements;
    this.elementBytes = elementBytes;
    this.count = count;
  }

  public long count() {
    return count;
  }

  public ByteBuffer bufferOf(long index) {
    return segments.get((int) (index / segmentElements));
  }

  public int offsetOf(long index) {
    return (int) (index % segmentElements) * elementBytes;
  }

  /** Copies a run of elements. Both starts count elements. */
  public void put(long to, byte[] source, int from, int length) {
    for (int done = 0; done < length; ) {
      long index = to + done;
      int step = Math.min(length - done, segmentElements - (int) (index % segmentElements));
      bufferOf(index)
          .put(offsetOf(index), source, (from + done) * elementBytes, step * elementBytes);
      done += step;
    }
  }
}
