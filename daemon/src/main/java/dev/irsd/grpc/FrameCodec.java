package dev.irsd.grpc;

import dev.irsd.codebook.Codebook;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotRequest;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.v1.Frame;
import dev.irsd.v1.SampleFormat;

/** Makes frames, for clients in Java. */
public final class FrameCodec {
  private FrameCodec() {}

  /**
   * A frame whose mode axis is the whole codebook. Channels go as complex64 if that keeps every
   * value exactly, and as complex128 otherwise.
   */
  public static Frame encode(long id, Problem problem, String fingerprintHex) {
    Channels channels = problem.channels();
    SampleFormat format =
        Samples.fitFloats(channels.direct()) && Samples.fitFloats(channels.reflected())
            ? SampleFormat.SAMPLE_FORMAT_COMPLEX64
            : SampleFormat.SAMPLE_FORMAT_COMPLEX128;
    Frame.Builder frame =
        Frame.newBuilder()
            .setId(id)
            .setCodebookFingerprint(fingerprintHex)
            .setAntennas(channels.antennas())
            .setSampleFormat(format)
            .setDirect(Samples.encode(channels.direct(), format))
            .setTiles(Samples.encode(channels.reflected(), format))
            .setMaxPowerDbm(problem.maxPowerDbm());
    for (Receiver receiver : problem.receivers()) {
      frame.addReceivers(ReceiverCodec.encode(receiver));
    }
    for (int tile = 0; tile < channels.tiles(); tile++) {
      frame.addPinnedModes(problem.pinnedModes().get(tile));
    }
    return frame.build();
  }

  /** A frame that {@link #decode} turns back into this request. */
  public static Frame encode(SlotRequest request) {
    Frame.Builder frame = encode(request.frameId(), request.problem(), "").toBuilder();
    ModeAxis axis = request.axis();
    for (int position = 0; position < axis.size() && !axis.isWholeCodebook(); position++) {
      frame.addModes(axis.modeAt(position));
    }
    for (int tile = 0; tile < frame.getPinnedModesCount(); tile++) {
      if (frame.getPinnedModes(tile) != Modes.NONE) {
        frame.setPinnedModes(tile, axis.modeAt(frame.getPinnedModes(tile)));
      }
    }
    return frame.build();
  }

  /** The request of a frame that arrives at time zero, under no cap but its own. */
  public static SlotRequest decode(Frame frame, Codebook codebook) {
    return new FrameDecoder(
            new ServiceSettings("", "", codebook, Problem.HIGHEST_MAX_POWER_DBM, 0),
            new HeapShare(Long.MAX_VALUE))
        .decode(frame, 0);
  }
}
