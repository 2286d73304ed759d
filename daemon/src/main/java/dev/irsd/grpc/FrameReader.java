package dev.irsd.grpc;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import dev.irsd.codec.internal.FrameChannels;
import dev.irsd.codec.internal.FrameObjective;
import dev.irsd.codec.internal.HeapShare;
import dev.irsd.codec.internal.RecentEstimates;
import dev.irsd.codec.internal.SlotRequestDecoder;
import dev.irsd.files.internal.Goal;
import dev.irsd.model.InvalidInputException;
import dev.irsd.v1.Frame;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/**
 * Reads frames in place of protobuf's marshaller, which would end the stream on a damaged message,
 * bring an oversized one onto the heap, and copy the channels once more. Only the network thread
 * calls it.
 */
final class FrameReader implements MethodDescriptor.Marshaller<CheckedFrame> {
  /** The most channel values in complex128, and room for the other fields. */
  static final int MAX_FRAME_BYTES = 33 << 20;

  /** For all but the channels. Parsed, such fields take many times their size. */
  static final int MAX_DESCRIPTION_BYTES = 256 << 10;

  private static final int REUSED_BYTES = 2 << 20;
  private static final int ID_TAG = Frame.ID_FIELD_NUMBER << 3 | WireFormat.WIRETYPE_VARINT;

  private final HeapShare heapShare;
  private final FrameChannels forms;
  private final LongSupplier nanoClock;
  private final byte[] reused = new byte[REUSED_BYTES];
  private volatile SlotRequestDecoder decoder;
  private long frameId;

  FrameReader(
      ServiceSettings settings,
      HeapShare heapShare,
      RecentEstimates estimates,
      LongSupplier nanoClock) {
    this.forms = new FrameChannels(settings.codebook(), heapShare, estimates).prepared();
    this.decoder = decoderFor(settings, forms);
    this.heapShare = heapShare;
    this.nanoClock = nanoClock;
  }

  /** Any thread may call this one. */
  void change(ServiceSettings settings) {
    decoder = decoderFor(settings, forms);
  }

  @Override
  public CheckedFrame parse(InputStream message) {
    long arrivalNs = nanoClock.getAsLong();
    frameId = 0;
    try {
      return new CheckedFrame.Accepted(decoder.decode(read(message), arrivalNs));
    } catch (InvalidInputException fault) {
      return new CheckedFrame.Refused(frameId, arrivalNs, fault);
    } catch (IOException fault) {
      String reason = "is not an irsd.v1.Frame: " + fault.getMessage();
      return new CheckedFrame.Refused(
          frameId, arrivalNs, new InvalidInputException("frame", reason));
    }
  }

  @Override
  public InputStream stream(CheckedFrame value) {
    throw new UnsupportedOperationException("the daemon sends no frames");
  }

  private static SlotRequestDecoder decoderFor(ServiceSettings settings, FrameChannels forms) {
    FrameObjective objective =
        new FrameObjective(
            settings.objective(),
            Goal.isPowerToSpend(settings.objective(), settings.maxPowerDbm()));
    return new SlotRequestDecoder(
        settings.codebook(), settings.maxPowerDbm(), settings.csi(), objective, forms);
  }

  private Frame read(InputStream message) throws IOException {
    if (!(message instanceof KnownLength)) {
      // It is compressed, and shows its length only when read.
      byte[] bytes = message.readNBytes((int) Math.min(MAX_FRAME_BYTES, heapShare.bytes()) + 1);
      checkSize(bytes.length, CodedInputStream.newInstance(bytes));
      return parseInPlace(bytes, bytes.length);
    }
    int size = message.available();
    if (size <= reused.length) {
      return parseInPlace(reused, message.readNBytes(reused, 0, size));
    }
    checkSize(size, CodedInputStream.newInstance(message));
    byte[] bytes = new byte[size];
    return parseInPlace(bytes, message.readNBytes(bytes, 0, size));
  }

  /** Reads the fields only if it refuses them, to find which frame it refuses. */
  private void checkSize(int size, CodedInputStream fields) {
    try {
      if (size > MAX_FRAME_BYTES) {
        throw new InvalidInputException(
            "frame", "is larger than the limit of " + MAX_FRAME_BYTES + " bytes");
      }
      heapShare.check("frame", size);
    } catch (InvalidInputException tooLarge) {
      try {
        skim(fields);
      } catch (IOException cutShort) {
        tooLarge.addSuppressed(cutShort);
      }
      throw tooLarge;
    }
  }

  private Frame parseInPlace(byte[] bytes, int size) throws IOException {
    if (skim(CodedInputStream.newInstance(bytes, 0, size)) > MAX_DESCRIPTION_BYTES) {
      throw new InvalidInputException(
          "frame", "has more than " + MAX_DESCRIPTION_BYTES + " bytes beside its channels");
    }
    CodedInputStream fields = UnsafeByteOperations.unsafeWrap(bytes, 0, size).newCodedInput();
    fields.enableAliasing(true);
    return Frame.parseFrom(fields);
  }

  /** Notes the frame's id, and counts the bytes that are not channels. */
  private int skim(CodedInputStream fields) throws IOException {
    int channelBytes = 0;
    for (int tag = fields.readTag(); tag != 0; tag = fields.readTag()) {
      int before = fields.getTotalBytesRead();
      if (tag == ID_TAG) {
        frameId = fields.readUInt64();
      } else if (!fields.skipField(tag)) {
        break;
      }
      int number = WireFormat.getTagFieldNumber(tag);
      if (WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED
          && (number == Frame.DIRECT_FIELD_NUMBER
              || number == Frame.TILES_FIELD_NUMBER
              || number == Frame.CELLS_FIELD_NUMBER)) {
        channelBytes += fields.getTotalBytesRead() - before;
      }
    }
    return fields.getTotalBytesRead() - channelBytes;
  }
}
