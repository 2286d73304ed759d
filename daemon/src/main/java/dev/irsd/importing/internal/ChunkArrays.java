package dev.irsd.importing.internal;

import static io.jhdf.Constants.UNDEFINED_ADDRESS;

import com.google.common.math.IntMath;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Lists the written chunks of HDF5's fixed and extensible array indexes. jHDF's own readers of them
 * misplace chunks, and stop or fail at the first one that was never written.
 *
 * <pre>
 * block: signature(4) version(1) filtered(1) body checksum(4)
 * entry: address [size mask(4), if filtered]
 * page:  entries checksum(4); a large data block is followed by pages in place of its entries
 * </pre>
 */
final class ChunkArrays {
  private static final int PREFIX_BYTES = 6;
  private static final int CHECKSUM_BYTES = 4;
  private static final int MASK_BYTES = 4;

  private final HdfBackingStorage storage;
  private final ChunkGrid grid;
  private final int addressBytes;
  private final List<Chunk> chunks = new ArrayList<>();
  private int entryBytes;
  private int pageEntries;
  private int blockOffsetBytes;

  private ChunkArrays(HdfBackingStorage storage, ChunkGrid grid) {
    this.storage = storage;
    this.grid = grid;
    this.addressBytes = storage.getSizeOfOffsets();
  }

  static List<Chunk> fixed(HdfBackingStorage storage, long address, ChunkGrid grid) {
    ChunkArrays array = new ChunkArrays(storage, grid);
    array.readFixed(address);
    return array.chunks;
  }

  static List<Chunk> extensible(HdfBackingStorage storage, long address, ChunkGrid grid) {
    ChunkArrays array = new ChunkArrays(storage, grid);
    array.readExtensible(address);
    return array.chunks;
  }

  private void readFixed(long address) {
    ByteBuffer header = block("FAHD", address, 2 + storage.getSizeOfLengths() + addressBytes);
    entryBytes = header.get();
    pageEntries = 1 << header.get();
    int entries = Utils.readBytesAsUnsignedInt(header, storage.getSizeOfLengths());
    long data = address(header);
    if (data == UNDEFINED_ADDRESS) {
      return;
    }
    if (entries <= pageEntries) {
      addEntries(memberBlock("FADB", data, entries * entryBytes), 0, entries);
    } else {
      ByteBuffer body = memberBlock("FADB", data, bitmapBytes(entries));
      addPages(data + body.limit(), 0, entries, page -> isSet(body, page));
    }
  }

  /** The index block holds the first entries; the rest are in tiers of ever larger data blocks. */
  private void readExtensible(long address) {
    int statisticsBytes = 6 * storage.getSizeOfLengths();
    ByteBuffer header = block("EAHD", address, 6 + statisticsBytes + addressBytes);
    entryBytes = header.get();
    int countBits = header.get();
    int ownEntries = header.get();
    int leastEntries = header.get();
    int leastBlocks = header.get();
    pageEntries = 1 << header.get();
    blockOffsetBytes = (countBits + 7) / 8;
    long indexAddress = address(skip(header, statisticsBytes));
    if (indexAddress == UNDEFINED_ADDRESS) {
      return;
    }
    int tiers = 1 + countBits - Integer.numberOfTrailingZeros(leastEntries);
    int ownTiers = 2 * Integer.numberOfTrailingZeros(leastBlocks);
    int addresses = 2 * (leastBlocks - 1) + tiers - ownTiers;
    ByteBuffer index =
        memberBlock("EAIB", indexAddress, ownEntries * entryBytes + addresses * addressBytes);
    addEntries(index, 0, ownEntries);
    long first = ownEntries;
    for (int tier = 0; tier < tiers; tier++) {
      int blocks = 1 << (tier / 2);
      int entries = leastEntries << ((tier + 1) / 2);
      if (tier < ownTiers) {
        addDataBlocks(index, first, blocks, entries, page -> true);
      } else {
        addTier(address(index), first, blocks, entries);
      }
      first += (long) blocks * entries;
    }
  }

  private void addTier(long address, long first, int blocks, int entries) {
    if (address == UNDEFINED_ADDRESS) {
      return;
    }
    int bitmapBytes = entries > pageEntries ? blocks * bitmapBytes(entries) : 0;
    ByteBuffer body =
        memberBlock("EASB", address, blockOffsetBytes + bitmapBytes + blocks * addressBytes);
    ByteBuffer bitmap = skip(body, blockOffsetBytes).slice();
    addDataBlocks(skip(body, bitmapBytes), first, blocks, entries, page -> isSet(bitmap, page));
  }

  private void addDataBlocks(
      ByteBuffer addresses, long first, int blocks, int entries, IntPredicate isPageWritten) {
    for (int block = 0; block < blocks; block++) {
      long address = address(addresses);
      long start = first + (long) block * entries;
      if (address == UNDEFINED_ADDRESS) {
        continue;
      }
      if (entries <= pageEntries) {
        ByteBuffer body = memberBlock("EADB", address, blockOffsetBytes + entries * entryBytes);
        addEntries(skip(body, blockOffsetBytes), start, entries);
      } else {
        int pagesBefore = block * (entries / pageEntries);
        long pages = address + memberBlock("EADB", address, blockOffsetBytes).limit();
        addPages(pages, start, entries, page -> isPageWritten.test(pagesBefore + page));
      }
    }
  }

  private void addPages(long address, long first, int entries, IntPredicate isWritten) {
    long pageBytes = (long) pageEntries * entryBytes + CHECKSUM_BYTES;
    for (int page = 0, done = 0; done < entries; page++, done += pageEntries) {
      if (isWritten.test(page)) {
        int count = Math.min(pageEntries, entries - done);
        addEntries(checked(address + page * pageBytes, count * entryBytes), first + done, count);
      }
    }
  }

  private void addEntries(ByteBuffer entries, long first, int count) {
    for (int entry = 0; entry < count; entry++) {
      long address = address(entries);
      int size = grid.chunkBytes();
      byte[] mask = new byte[MASK_BYTES];
      if (entryBytes > addressBytes) {
        size = Utils.readBytesAsUnsignedInt(entries, entryBytes - addressBytes - MASK_BYTES);
        entries.get(mask);
      }
      if (address != UNDEFINED_ADDRESS) {
        chunks.add(new ChunkImpl(address, size, grid.corner(first + entry), BitSet.valueOf(mask)));
      }
    }
  }

  /** A block whose body follows the address of its array's header. */
  private ByteBuffer memberBlock(String signature, long address, int bodyBytes) {
    return skip(block(signature, address, addressBytes + bodyBytes), addressBytes);
  }

  private ByteBuffer block(String signature, long address, int bodyBytes) {
    ByteBuffer block = checked(address, PREFIX_BYTES + bodyBytes);
    if (!StandardCharsets.US_ASCII.decode(block.slice(0, 5)).toString().equals(signature + '\0')) {
      throw new HdfException("a chunk index lacks its signature " + signature);
    }
    return skip(block, PREFIX_BYTES);
  }

  private ByteBuffer checked(long address, int bytes) {
    ByteBuffer block = storage.readBufferFromAddress(address, bytes + CHECKSUM_BYTES);
    ChecksumUtils.validateChecksum(block);
    return block.rewind();
  }

  private long address(ByteBuffer from) {
    return Utils.readBytesAsUnsignedLong(from, addressBytes);
  }

  private int bitmapBytes(int entries) {
    return IntMath.divide(entries, 8 * pageEntries, RoundingMode.CEILING);
  }

  private static boolean isSet(ByteBuffer bitmap, int bit) {
    return (bitmap.get(bitmap.position() + bit / 8) & (0x80 >> (bit % 8))) != 0;
  }

  private static ByteBuffer skip(ByteBuffer buffer, int bytes) {
    return buffer.position(buffer.position() + bytes);
  }
}
