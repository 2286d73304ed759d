package dev.irsd.grpc;

import dev.irsd.model.Channels;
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
}
