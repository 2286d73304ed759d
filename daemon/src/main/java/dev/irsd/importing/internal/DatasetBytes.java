package dev.irsd.importing.internal;

import com.google.common.io.ByteStreams;
import dev.irsd.importing.internal.numbers.ElementStore;
import dev.irsd.importing.internal.numbers.FileRegion;
import dev.irsd.importing.internal.numbers.Unpacker;
import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FillValueOldMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Gathers a dataset's elements, row by row, with its fill value where nothing was written. */
public final class DatasetBytes {
  private static final int MOST_FILTER_OVERHEAD_BYTES = 4096;

  private DatasetBytes() {}

  public static ElementStore read(HdfBackingStorage storage, DatasetBase data, Unpacker unpacker)
      throws IOException {
    DataLayoutMessage layout = data.getHeader().getMessageOfType(DataLayoutMessage.class);
    if (data instanceof ChunkedDatasetBase chunked) {
      return gather(storage, chunked, layout, unpacker);
    }
    InputStream in;
    if (layout instanceof ContiguousDataLayoutMessage contiguous) {
      if (contiguous.getAddress() == Constants.UNDEFINED_ADDRESS) {
        return filled(data, unpacker);
      }
      in = stored(storage, contiguous.getAddress(), data.getSizeInBytes());
    } else {
      in = new ByteArrayInputStream(bytesOf(data.getDataBuffer()));
    }
    return unpacker.read(in, data.getSize(), data.getDataType().getSize());
  }

  private static ElementStore gather(
      HdfBackingStorage storage,
      ChunkedDatasetBase data,
      DataLayoutMessage layout,
      Unpacker unpacker)
      throws IOException {
    ChunkGrid grid = new ChunkGrid(data);
    ElementStore store = filled(data, unpacker);
    ChunkFilters filters = new ChunkFilters(data.getHeader());
    for (Chunk chunk : chunks(new BoundedStorage(storage), data, layout, grid)) {
      if (grid.contains(chunk.getChunkOffset())) {
        if (chunk.getSize() > 2 * grid.chunkBytes() + MOST_FILTER_OVERHEAD_BYTES) {
          throw new HdfException("a chunk has the wrong size");
        }
        InputStream in = stored(storage, chunk.getAddress(), chunk.getSize());
        byte[] bytes = new byte[chunk.getSize()];
        ByteStreams.readFully(in, bytes);
        bytes = filters.decode(bytes, chunk.getFilterMask(), grid.chunkBytes());
        if (bytes.length != grid.chunkBytes()) {
          throw new HdfException("a chunk has the wrong size");
        }
        grid.place(bytes, chunk.getChunkOffset(), store);
      }
    }
    return store;
  }

  private static Collection<Chunk> chunks(
      HdfBackingStorage storage,
      ChunkedDatasetBase data,
      DataLayoutMessage layout,
      ChunkGrid grid) {
    if (layout instanceof ChunkedDataLayoutMessage old) {
      return old.getBTreeAddress() == Constants.UNDEFINED_ADDRESS
          ? List.of()
          : BTreeV1.createDataBTree(storage, old.getBTreeAddress(), data.getDimensions().length)
              .getChunks();
    }
    ChunkedDataLayoutMessageV4 index = (ChunkedDataLayoutMessageV4) layout;
    long address = index.getAddress();
    if (address == Constants.UNDEFINED_ADDRESS) {
      return List.of();
    }
    int size = grid.chunkBytes();
    DatasetInfo info = new DatasetInfo(size, data.getDimensionsAsLong(), data.getChunkDimensions());
    return switch (index.getIndexingType()) {
      case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
          new SingleChunkIndex(index, info).getAllChunks();
      case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
          LongStream.range(0, Math.min(grid.capacity(), storage.size() / size + 1))
              .<Chunk>mapToObj(at -> new ChunkImpl(address + at * size, size, grid.corner(at)))
              .toList();
      case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
          ChunkArrays.fixed(storage, address, grid);
      case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX ->
          ChunkArrays.extensible(storage, address, grid);
      default -> new BTreeIndex(storage, address, info).getAllChunks();
    };
  }

  private static InputStream stored(HdfBackingStorage storage, long address, long size) {
    if (address < 0 || size < 0 || size > storage.size() - address) {
      throw new HdfException("values lie past the file's end");
    }
    return new FileRegion(storage.getFileChannel(), storage.getUserBlockSize() + address, size);
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  private static ElementStore filled(DatasetBase data, Unpacker unpacker) throws IOException {
    ElementStore store = unpacker.zeros(data.getSize(), data.getDataType().getSize());
    ObjectHeader header = data.getHeader();
    Stream.concat(
            header.getMessagesOfType(FillValueMessage.class).stream()
                .filter(FillValueMessage::isFillValueDefined)
                .map(FillValueMessage::getFillValue),
            header.getMessagesOfType(FillValueOldMessage.class).stream()
                .map(FillValueOldMessage::getFillValue))
        .filter(ByteBuffer::hasRemaining)
        .findFirst()
        .map(DatasetBytes::bytesOf)
        .ifPresent(
            fill -> {
              for (long index = 0; index < store.count(); index++) {
                store.put(index, fill, 0, 1);
              }
            });
    return store;
  }
}
