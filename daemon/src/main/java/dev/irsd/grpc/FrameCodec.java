package dev.irsd.grpc;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.Propagation;
import dev.irsd.codec.internal.FrameMessages;
import dev.irsd.control.SlotRequest;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.v1.Frame;
import java.util.List;

/** Makes frames, for clients in Java. */
public final class FrameCodec {
  private FrameCodec() {}

  /**
   * A frame whose mode axis is the whole codebook. Channels go as complex64 if that keeps every
   * value exactly, and as complex128 otherwise.
   */
  public static Frame encode(long id, Problem problem, String fingerprintHex) {
    return FrameMessages.encode(id, problem, fingerprintHex);
  }

  /** The same, with the cells' cascaded channels in place of the tiles'. */
  public static Frame encode(long id, Problem problem, String fingerprintHex, CellChannels cells) {
    return FrameMessages.encode(id, problem, fingerprintHex, cells);
  }

  /** The same, with paths in place of all channels. */
  public static Frame encode(long id, Problem problem, String fingerprintHex, Propagation paths) {
    return FrameMessages.encode(id, problem, fingerprintHex, paths);
  }

  /** A frame for the channels of the daemon's last sounding. */
  public static Frame sounded(long id, List<Receiver> receivers) {
    return FrameMessages.sounded(id, receivers);
  }

  /** A frame that {@link #decode} turns back into this request. */
  public static Frame encode(SlotRequest request) {
    return FrameMessages.encode(request);
  }

  /** The request of a frame that arrives at time zero, under no cap but its own. */
  public static SlotRequest decode(Frame frame, Codebook codebook) {
    return FrameMessages.decode(frame, codebook);
  }
}
