package dev.irsd.recording;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.irsd.recording.Mcap.Fields;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.zip.CRC32;

/** Writes one file. Messages gather in a chunk, which reaches the file whole and with its CRC. */
final class McapWriter {
  /** The summary repeats the schemas. The rest bounds the last records' headers and the footer. */
  private static final int ENDING_BYTES = Topic.declarations().size() + 1024;

  private final OutputStream out;
  private final CRC32 dataCrc = new CRC32();
  private final Map<Topic, Long> counts = new EnumMap<>(Topic.class);
  private final Map<Topic, Fields> openIndex = new EnumMap<>(Topic.class);
  private final Fields chunkIndexes = new Fields();
  private final LongSummaryStatistics allTimesNs = new LongSummaryStatistics();
  private LongSummaryStatistics openTimesNs = new LongSummaryStatistics();
  private Fields open = new Fields().raw(Topic.declarations());
  private long position;
  private int chunks;

  McapWriter(OutputStream out) throws IOException {
    this.out = out;
    emit(Mcap.OPENING);
  }

  void add(long timeNs, Message message) {
    Topic topic = Topic.of(message);
    openIndex.computeIfAbsent(topic, unused -> new Fields()).u64(timeNs).u64(open.bytes().size());
    long sequence = counts.merge(topic, 1L, Long::sum);
    open.raw(
        new Fields()
            .u16(topic.id)
            .u32(sequence)
            .u64(timeNs)
            .u64(timeNs)
            .raw(message.toByteString())
            .asRecord(Mcap.MESSAGE));
    openTimesNs.accept(timeNs);
    allTimesNs.accept(timeNs);
  }

  int openBytes() {
    return open.bytes().size();
  }

  /** What the file will take once it is finished, at most. */
  long bytes() {
    long openIndexBytes = 2L * Long.BYTES * openTimesNs.getCount();
    return position + openBytes() + openIndexBytes + chunkIndexes.bytes().size() + ENDING_BYTES;
  }

  int chunks() {
    return chunks;
  }

  void endChunk() throws IOException {
    if (openIndex.isEmpty()) {
      return;
    }
    ByteString records = open.bytes();
    long startNs = openTimesNs.getMin();
    long endNs = openTimesNs.getMax();
    long chunkAt = position;
    emit(
        new Fields()
            .u64(startNs)
            .u64(endNs)
            .u64(records.size())
            .u32(Mcap.crcOf(records))
            .text("")
            .u64(records.size())
            .raw(records)
            .asRecord(Mcap.CHUNK));
    long indexAt = position;
    Fields offsets = new Fields();
    for (Map.Entry<Topic, Fields> index : openIndex.entrySet()) {
      offsets.u16(index.getKey().id).u64(position);
      emit(
          new Fields()
              .u16(index.getKey().id)
              .sized(index.getValue().bytes())
              .asRecord(Mcap.MESSAGE_INDEX));
    }
    out.flush();
    chunkIndexes.raw(
        new Fields()
            .u64(startNs)
            .u64(endNs)
            .u64(chunkAt)
            .u64(indexAt - chunkAt)
            .sized(offsets.bytes())
            .u64(position - indexAt)
            .text("")
            .u64(records.size())
            .u64(records.size())
            .asRecord(Mcap.CHUNK_INDEX));
    chunks++;
    open = new Fields();
    openIndex.clear();
    openTimesNs = new LongSummaryStatistics();
  }

  /** Writes the summary and the footer, and leaves the stream open. */
  void finish() throws IOException {
    endChunk();
    emit(new Fields().u32(dataCrc.getValue()).asRecord(Mcap.DATA_END));
    Fields perChannel = new Fields();
    counts.forEach((topic, count) -> perChannel.u16(topic.id).u64(count));
    int topics = Topic.values().length;
    ByteString statistics =
        new Fields()
            .u64(allTimesNs.getCount())
            .u16(topics)
            .u32(topics)
            .u32(0)
            .u32(0)
            .u32(chunks)
            .u64(allTimesNs.getMin())
            .u64(allTimesNs.getMax())
            .sized(perChannel.bytes())
            .asRecord(Mcap.STATISTICS);
    ByteString footer = new Fields().u64(position).u64(0).u32(0).asRecord(Mcap.FOOTER);
    Fields tail =
        new Fields()
            .raw(Topic.declarations())
            .raw(statistics)
            .raw(chunkIndexes.bytes())
            .raw(footer.substring(0, footer.size() - Integer.BYTES));
    emit(tail.u32(Mcap.crcOf(tail.bytes())).raw(Mcap.MAGIC).bytes());
    out.flush();
  }

  private void emit(ByteString bytes) throws IOException {
    bytes.writeTo(out);
    Mcap.update(dataCrc, bytes);
    position += bytes.size();
  }
}
