package dev.irsd.codec.internal;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.Propagation;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotRequest;
import dev.irsd.model.CellChannels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.v1.Frame;
import dev.irsd.v1.SampleFormat;
import java.util.List;

/** Problems and requests as frames, and recorded frames as requests. */
public final class FrameMessages {
  private FrameMessages() {}

  /**
   * A frame whose mode axis is the whole codebook. Channels go as complex64 if that keeps every
   * value exactly, and as complex128 otherwise.
   */
  public static Frame encode(long id, Problem problem, String fingerprintHex) {
    double[] reflected = problem.channels().reflected();
    Frame.Builder frame = withDirect(described(id, problem, fingerprintHex), problem, reflected);
    return frame.setTiles(SampleBytes.encode(reflected, frame.getSampleFormat())).build();
  }

  /** The same, with the cells' cascaded channels in place of the tiles'. */
  public static Frame encode(long id, Problem problem, String fingerprintHex, CellChannels cells) {
    Frame.Builder frame =
        withDirect(described(id, problem, fingerprintHex), problem, cells.cascaded());
    return frame.setCells(SampleBytes.encode(cells.cascaded(), frame.getSampleFormat())).build();
  }

  /** The same, with paths in place of all channels. */
  public static Frame encode(long id, Problem problem, String fingerprintHex, Propagation paths) {
    return described(id, problem, fingerprintHex).setPaths(PathsCodec.encode(paths)).build();
  }

  /** A frame for the channels of the daemon's last sounding. */
  public static Frame sounded(long id, List<Receiver> receivers) {
    return Frame.newBuilder()
        .setId(id)
        .setSounded(true)
        .addAllReceivers(receivers.stream().map(ReceiverCodec::encode).toList())
        .build();
  }

  /** A frame that {@link #decode} turns back into this request. */
  public static Frame encode(SlotRequest request) {
    Frame.Builder frame = encode(request.frameId(), request.problem(), "").toBuilder();
    declareError(frame, request.problem().csiError());
    frame.setObjective(FrameObjective.encode(request.problem().objective()));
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
    return new SlotRequestDecoder(
            codebook,
            Problem.HIGHEST_MAX_POWER_DBM,
            CsiError.Defaults.PERFECT,
            FrameObjective.AS_SENT,
            new FrameChannels(codebook, new HeapShare(Long.MAX_VALUE), new RecentEstimates()))
        .decode(frame, 0);
  }

  /**
   * A problem without error, or for the least power, says nothing of that, and so gets the daemon's
   * default.
   */
  private static Frame.Builder described(long id, Problem problem, String fingerprintHex) {
    Frame.Builder frame =
        Frame.newBuilder()
            .setId(id)
            .setCodebookFingerprint(fingerprintHex)
            .setAntennas(problem.channels().antennas())
            .setMaxPowerDbm(problem.maxPowerDbm())
            .addAllPinnedModes(problem.pinnedModes().toList());
    problem.receivers().forEach(receiver -> frame.addReceivers(ReceiverCodec.encode(receiver)));
    if (problem.objective() != Objective.MIN_POWER) {
      frame.setObjective(FrameObjective.encode(problem.objective()));
    }
    if (!problem.csiError().isZero()) {
      declareError(frame, problem.csiError());
    }
    return frame;
  }

  private static Frame.Builder withDirect(Frame.Builder frame, Problem problem, double[] others) {
    double[] direct = problem.channels().direct();
    SampleFormat format =
        SampleBytes.fitFloats(direct) && SampleBytes.fitFloats(others)
            ? SampleFormat.SAMPLE_FORMAT_COMPLEX64
            : SampleFormat.SAMPLE_FORMAT_COMPLEX128;
    return frame.setSampleFormat(format).setDirect(SampleBytes.encode(direct, format));
  }

  private static void declareError(Frame.Builder frame, CsiError error) {
    frame.setOutage(error.outage());
    for (int i = 0; i < frame.getReceiversCount(); i++) {
      frame.getReceiversBuilder(i).setCsiErrorVariance(error.variances().get(i));
    }
  }
}
