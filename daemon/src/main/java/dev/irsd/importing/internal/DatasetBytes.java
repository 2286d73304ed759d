package dev.irsd.importing.internal;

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
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Gathers a dataset's elements, row by row, with its fill value where nothing was written. */
public final class DatasetBytes {
  private DatasetBytes() {}

  public static ByteBuffer read(HdfBackingStorage storage, DatasetBase data) {
    DataLayoutMessage layout = data.getHeader().getMessageOfType(DataLayoutMessage.class);
    if (data instanceof ChunkedDatasetBase chunked) {
      return ByteBuffer.wrap(gather(storage, chunked, layout));
    }
    if (layout instanceof ContiguousDataLayoutMessage contiguous) {
      return contiguous.getAddress() == Constants.UNDEFINED_ADDRESS
          ? ByteBuffer.wrap(filled(data))
          : stored(storage, contiguous.getAddress(), Math.toIntExact(data.getSizeInBytes()));
    }
    return data.getDataBuffer();
  }

  private static byte[] gather(
      HdfBackingStorage storage, ChunkedDatasetBase data, DataLayoutMessage layout) {
    byte[] bytes = filled(data);
    ChunkGrid grid = new ChunkGrid(data);
    ChunkFilters filters = new ChunkFilters(data.getHeader());
    for (Chunk chunk : chunks(storage, data, layout, grid)) {
      if (grid.contains(chunk.getChunkOffset())) {
        ByteBuffer stored = stored(storage, chunk.getAddress(), chunk.getSize());
        byte[] encoded = new byte[chunk.getSize()];
        stored.get(encoded);
        byte[] decoded = filters.decode(encoded, chunk.getFilterMask());
        if (decoded.length != grid.chunkBytes()) {
          throw new HdfException("a chunk has the wrong size");
        }
        grid.place(decoded, chunk.getChunkOffset(), bytes);
      }
    }
    return bytes;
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
          LongStream.range(0, grid.capacity())
              .<Chunk>mapToObj(at -> new ChunkImpl(address + at * size, size, grid.corner(at)))
              .toList();
      case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
          ChunkArrays.fixed(storage, address, grid);
      case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX ->
          ChunkArrays.extensible(storage, address, grid);
      default -> new BTreeIndex(storage, address, info).getAllChunks();
    };
  }

  private static ByteBuffer stored(HdfBackingStorage storage, long address, int size) {
    if (address < 0 || address + size > storage.size()) {
      throw new HdfException("values lie past the file's end");
    }
    return storage.readBufferFromAddress(address, size);
  }

  private static byte[] filled(DatasetBase data) {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(data.getSizeInBytes()));
    ObjectHeader header = data.getHeader();
    Stream.concat(
            header.getMessagesOfType(FillValueMessage.class).stream()
                .filter(FillValueMessage::isFillValueDefined)
                .map(FillValueMessage::getFillValue),
            header.getMessagesOfType(FillValueOldMessage.class).stream()
                .map(FillValueOldMessage::getFillValue))
        .filter(ByteBuffer::hasRemaining)
        .findFirst()
        .ifPresent(
            fill -> {
              while (bytes.hasRemaining()) {
                bytes.put(fill.duplicate());
              }
            });
    return bytes.array();
  }
}
