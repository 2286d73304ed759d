package dev.irsd.importing.internal;

import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.Filter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The filters that state the size of what they unpack. jHDF allocates whatever they state, so each
 * size is first held against the most that a chunk can have.
 */
final class PackedBlocks {
  private static final Filter LZF = new LzfFilter();
  private static final Filter LZ4 = new Lz4Filter();
  private static final Filter BITSHUFFLE = new BitShuffleFilter();

  // Places among a filter's settings.
  private static final int LZF_BYTES = 2;
  private static final int ELEMENT_BYTES = 2;
  private static final int COMPRESSION = 4;

  private static final int SHUFFLED_TOGETHER = 8;
  private static final int FRAME_BYTES = Long.BYTES + 2 * Integer.BYTES;

  private PackedBlocks() {}

  static byte[] fromLzf(byte[] packed, int[] settings, int mostBytes) {
    checked(settings[LZF_BYTES], mostBytes);
    return LZF.decode(packed, settings);
  }

  /** The total size and that of a block, and then each packed block after its length. */
  static byte[] fromLz4(byte[] packed, int[] settings, int mostBytes) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    int totalBytes = checked(in.getLong(), mostBytes);
    int blockBytes = checked(in.getInt(), Integer.MAX_VALUE);
    for (long done = 0; done < totalBytes; done += blockBytes) {
      nextBlock(in);
    }
    return LZ4.decode(packed, settings);
  }

  /**
   * Framed like LZ4, but the last few elements follow as they are. jHDF takes a short last block
   * for such elements and returns its packed bytes as values, so it gets one block at a time.
   */
  static byte[] fromBitshuffle(byte[] packed, int[] given, int mostBytes) {
    // Settings that were left out are 0: blocks of the default size, and no compression.
    int[] settings = Arrays.copyOf(given, COMPRESSION + 1);
    int elementBytes = checked(settings[ELEMENT_BYTES], mostBytes);
    if (settings[COMPRESSION] != BitShuffleFilter.LZ4_COMPRESSION) {
      return BITSHUFFLE.decode(packed, settings);
    }
    ByteBuffer in = ByteBuffer.wrap(packed);
    ByteBuffer out = ByteBuffer.allocate(checked(in.getLong(), mostBytes));
    int blockBytes = checked(in.getInt(), Integer.MAX_VALUE);
    int plainBytes = out.capacity() % (SHUFFLED_TOGETHER * elementBytes);
    while (out.remaining() > plainBytes) {
      int size = Math.min(blockBytes, out.remaining() - plainBytes);
      ByteBuffer block = nextBlock(in);
      ByteBuffer alone = ByteBuffer.allocate(FRAME_BYTES + block.remaining());
      alone.putLong(size).putInt(size).putInt(block.remaining()).put(block);
      out.put(BITSHUFFLE.decode(alone.array(), settings));
    }
    if (in.remaining() != plainBytes) {
      throw wrongSize();
    }
    return out.put(in).array();
  }

  private static ByteBuffer nextBlock(ByteBuffer in) {
    int length = in.getInt();
    ByteBuffer block = in.slice(in.position(), checked(length, in.remaining()));
    in.position(in.position() + length);
    return block;
  }

  private static int checked(long bytes, int mostBytes) {
    if (bytes < 1 || bytes > mostBytes) {
      throw wrongSize();
    }
    return (int) bytes;
  }

  private static HdfException wrongSize() {
    return new HdfException("a chunk has the wrong size");
  }
}
