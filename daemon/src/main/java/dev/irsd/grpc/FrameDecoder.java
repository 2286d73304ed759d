package dev.irsd.grpc;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotRequest;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.v1.Frame;
import dev.irsd.v1.SampleFormat;
import java.util.ArrayList;
import java.util.List;

/** Holds a frame to the daemon's surface and limits. The request shares no memory with it. */
final class FrameDecoder {
  private static final int LONGEST_QUOTE = 40;

  private final Codebook codebook;
  private final String fingerprint;
  private final int tiles;
  private final ModeAxis wholeCodebook;
  private final double maxPowerDbm;
  private final HeapShare heapShare;

  FrameDecoder(ServiceSettings settings, HeapShare heapShare) {
    this.codebook = settings.codebook();
    this.fingerprint = codebook.fingerprintHex();
    this.tiles = codebook.layout().tiles();
    this.wholeCodebook = ModeAxis.all(codebook.modes());
    this.maxPowerDbm = settings.maxPowerDbm();
    this.heapShare = heapShare;
  }

  SlotRequest decode(Frame frame, long arrivalNs) {
    checkFingerprint(frame.getCodebookFingerprint());
    ModeAxis axis =
        frame.getModesCount() == 0
            ? wholeCodebook
            : new ModeAxis(codebook.modes(), Ints.toArray(frame.getModesList()));
    Channels channels = channels(frame, axis.size());
    Problem problem = new Problem(receivers(frame), channels, capDbm(frame), pins(frame, axis));
    return new SlotRequest(frame.getId(), arrivalNs, problem, axis);
  }

  private void checkFingerprint(String given) {
    if (!given.isEmpty() && !given.equalsIgnoreCase(fingerprint)) {
      throw new InvalidInputException(
          "codebook_fingerprint",
          "the frame is for codebook "
              + Ascii.truncate(given, LONGEST_QUOTE, "...")
              + ", but the daemon has "
              + fingerprint);
    }
  }

  private Channels channels(Frame frame, int modes) {
    int receivers = frame.getReceiversCount();
    int antennas = frame.getAntennas();
    Limits.checkShape(receivers, tiles, modes, Integer.toUnsignedLong(antennas));
    SampleFormat format = frame.getSampleFormat();
    Samples.checkLength(
        "direct", frame.getDirect(), format, "[receivers, antennas]", receivers, antennas);
    String axes = "[receivers, tiles, modes, antennas]";
    Samples.checkLength("tiles", frame.getTiles(), format, axes, receivers, tiles, modes, antennas);
    heapShare.check("tiles", 2L * Double.BYTES * receivers * tiles * modes * antennas);
    double[] direct = Samples.decode(frame.getDirect(), format);
    double[] reflected = Samples.decode(frame.getTiles(), format);
    return new Channels(receivers, tiles, modes, antennas, direct, reflected);
  }

  private static List<Receiver> receivers(Frame frame) {
    List<Receiver> receivers = new ArrayList<>(frame.getReceiversCount());
    for (int i = 0; i < frame.getReceiversCount(); i++) {
      try {
        receivers.add(ReceiverCodec.decode(frame.getReceivers(i)));
      } catch (InvalidInputException fault) {
        throw fault.within("receivers[" + i + "].");
      }
    }
    return receivers;
  }

  private double capDbm(Frame frame) {
    // A NaN passes through min, and the problem refuses it.
    return frame.hasMaxPowerDbm() ? Math.min(frame.getMaxPowerDbm(), maxPowerDbm) : maxPowerDbm;
  }

  private Modes pins(Frame frame, ModeAxis axis) {
    if (frame.getPinnedModesCount() == 0) {
      return Modes.none(tiles);
    }
    int[] positions = new int[frame.getPinnedModesCount()];
    for (int tile = 0; tile < positions.length; tile++) {
      int mode = frame.getPinnedModes(tile);
      positions[tile] = axis.positionOf(mode);
      if (mode != Modes.NONE && positions[tile] == Modes.NONE) {
        throw new InvalidInputException(
            "pinned_modes[" + tile + "]", "must be -1 or one of the frame's modes, not " + mode);
      }
    }
    return Modes.of(positions);
  }
}
