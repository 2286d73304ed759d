package dev.irsd.importing.internal;

import com.google.common.math.LongMath;
import dev.irsd.importing.internal.numbers.ElementStore;
import dev.irsd.model.InvalidInputException;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/** How a dataset is cut into chunks. */
final class ChunkGrid {
  static final int MOST_CHUNK_BYTES = 64 << 20;
  private static final int MOST_CHUNKS = 1 << 20;

  private final int[] shape;
  private final long[] largestShape;
  private final int[] chunkShape;
  private final int chunkBytes;
  private final int slowestAxis;

  ChunkGrid(ChunkedDatasetBase data) {
    shape = data.getDimensions();
    largestShape = data.getMaxSize();
    chunkShape = data.getChunkDimensions();
    double bytes = data.getDataType().getSize();
    double chunks = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      bytes *= chunkShape[axis];
      chunks *= LongMath.divide(shape[axis], chunkShape[axis], RoundingMode.CEILING);
    }
    if (bytes > MOST_CHUNK_BYTES || chunks > MOST_CHUNKS) {
      throw new InvalidInputException(
          "array",
          "is past the limit of "
              + MOST_CHUNKS
              + " chunks of "
              + (MOST_CHUNK_BYTES >> 20)
              + " MiB each; save it with chunks of about 1 MiB");
    }
    chunkBytes = (int) bytes;
    slowestAxis =
        IntStream.range(0, shape.length).filter(at -> largestShape[at] < 0).findFirst().orElse(0);
  }

  int chunkBytes() {
    return chunkBytes;
  }

  /** How many chunks there is room for, if no axis is unlimited. */
  long capacity() {
    return IntStream.range(0, shape.length).mapToLong(this::along).reduce(1, Math::multiplyExact);
  }

  /**
   * Where a chunk starts. Chunks are numbered row by row over the largest shape that the dataset
   * may grow to, with an unlimited axis moved to the front.
   */
  long[] corner(long number) {
    long[] corner = new long[shape.length];
    long rest = number;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (axis != slowestAxis) {
        corner[axis] = rest % along(axis) * chunkShape[axis];
        rest /= along(axis);
      }
    }
    corner[slowestAxis] = rest * chunkShape[slowestAxis];
    return corner;
  }

  boolean contains(long[] corner) {
    return IntStream.range(0, shape.length).allMatch(axis -> corner[axis] < shape[axis]);
  }

  /** Copies the part of a chunk that lies within the dataset. */
  void place(byte[] chunk, long[] corner, ElementStore dataset) {
    place(chunk, corner, dataset, 0, 0, 0);
  }

  private void place(
      byte[] chunk, long[] corner, ElementStore dataset, int axis, int from, long to) {
    int source = from * chunkShape[axis];
    long target = to * shape[axis] + corner[axis];
    int length = Math.min(chunkShape[axis], shape[axis] - (int) corner[axis]);
    if (axis == shape.length - 1) {
      dataset.put(target, chunk, source, length);
    } else {
      for (int step = 0; step < length; step++) {
        place(chunk, corner, dataset, axis + 1, source + step, target + step);
      }
    }
  }

  private long along(int axis) {
    return LongMath.divide(largestShape[axis], chunkShape[axis], RoundingMode.CEILING);
  }
}
