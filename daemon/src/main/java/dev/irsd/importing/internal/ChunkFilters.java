package dev.irsd.importing.internal;

import io.jhdf.ObjectHeader;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/**
 * Undoes a dataset's filters. jHDF alone checks no checksum, and minds no chunk's skipped filter.
 */
public final class ChunkFilters {
  private static final int DEFLATE = 1;
  private static final int MOST_ADDED_BYTES = 64;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32_000;
  private static final int LZ4 = 32_004;
  private static final int BITSHUFFLE = 32_008;
  private static final int FLETCHER_MODULUS = 65_535;
  private static final Map<Integer, String> NAMES =
      Map.of(4, "szip", 5, "n-bit", 6, "scale-offset");

  private final List<FilterInfo> filters;

  public ChunkFilters(ObjectHeader header) {
    filters =
        header.getMessagesOfType(FilterPipelineMessage.class).stream()
            .flatMap(message -> message.getFilters().stream())
            .toList();
  }

  /** The name of the first filter that cannot be undone. */
  public Optional<String> unknown() {
    for (FilterInfo filter : filters) {
      try {
        FilterManager.getPipeline(List.of(filter));
      } catch (HdfFilterException missing) {
        return Optional.of(
            NAMES.getOrDefault(filter.getId(), filter.getName() + " (" + filter.getId() + ")"));
      }
    }
    return Optional.empty();
  }

  byte[] decode(byte[] stored, BitSet skipped, int chunkBytes) throws IOException {
    byte[] bytes = stored;
    int mostBytes = chunkBytes + MOST_ADDED_BYTES;
    for (int at = filters.size() - 1; at >= 0; at--) {
      if (!skipped.get(at)) {
        int[] settings = filters.get(at).getData();
        bytes =
            switch (filters.get(at).getId()) {
              case DEFLATE -> inflate(bytes, chunkBytes);
              case FLETCHER32 -> withoutChecksum(bytes);
              case LZF -> PackedBlocks.fromLzf(bytes, settings, mostBytes);
              case LZ4 -> PackedBlocks.fromLz4(bytes, settings, mostBytes);
              case BITSHUFFLE -> PackedBlocks.fromBitshuffle(bytes, settings, mostBytes);
              default -> FilterManager.getPipeline(List.of(filters.get(at))).decode(bytes);
            };
      }
    }
    return bytes;
  }

  /** Stops at about a chunk's size; an earlier filter may have added a checksum to that. */
  private static byte[] inflate(byte[] packed, int chunkBytes) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      byte[] bytes = new byte[chunkBytes];
      int length = in.readNBytes(bytes, 0, chunkBytes);
      byte[] added = in.readNBytes(MOST_ADDED_BYTES);
      if (length == chunkBytes && added.length == 0) {
        return bytes;
      }
      bytes = Arrays.copyOf(bytes, length + added.length);
      System.arraycopy(added, 0, bytes, length, added.length);
      return bytes;
    }
  }

  private static byte[] withoutChecksum(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    int sum = 0;
    int sumOfSums = 0;
    for (int at = 0; at < length; at += 2) {
      int word = (bytes[at] & 0xff) << 8 | (at + 1 < length ? bytes[at + 1] & 0xff : 0);
      sum = (sum + word) % FLETCHER_MODULUS;
      sumOfSums = (sumOfSums + sum) % FLETCHER_MODULUS;
    }
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    if ((stored & 0xffff) % FLETCHER_MODULUS != sum
        || (stored >>> 16) % FLETCHER_MODULUS != sumOfSums) {
      throw new HdfException("a chunk fails its checksum");
    }
    return Arrays.copyOf(bytes, length);
  }
}
