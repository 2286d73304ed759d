package dev.irsd.codec.internal;

import com.google.common.base.Ascii;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotRequest;
import dev.irsd.model.CsiError;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.v1.Frame;
import java.util.ArrayList;
import java.util.List;

/** Holds a frame to the daemon's surface and limits. The request shares no memory with it. */
public final class SlotRequestDecoder {
  private static final int LONGEST_QUOTE = 40;

  private final CsiError.Defaults csi;
  private final FrameChannels forms;
  private final String fingerprint;
  private final int tiles;
  private final double maxPowerDbm;
  private final FrameObjective objective;

  /** A frame can only lower {@code maxPowerDbm}. */
  public SlotRequestDecoder(
      Codebook codebook,
      double maxPowerDbm,
      CsiError.Defaults csi,
      FrameObjective objective,
      FrameChannels forms) {
    this.objective = objective;
    this.csi = csi;
    this.forms = forms;
    this.fingerprint = codebook.fingerprintHex();
    this.tiles = codebook.layout().tiles();
    this.maxPowerDbm = maxPowerDbm;
  }

  public SlotRequest decode(Frame frame, long arrivalNs) {
    checkFingerprint(frame.getCodebookFingerprint());
    FrameChannels.Read read = forms.read(frame);
    Problem problem =
        new Problem(
            RepeatedField.decode("receivers", frame.getReceiversList(), ReceiverCodec::decode),
            read.channels(),
            capDbm(frame),
            pins(frame, read.axis()),
            csiError(frame, read.variances()),
            objective.of(frame));
    return new SlotRequest(frame.getId(), arrivalNs, problem, read.axis());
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

  private CsiError csiError(Frame frame, List<Double> sounded) {
    List<Double> variances = new ArrayList<>(frame.getReceiversCount());
    for (dev.irsd.v1.Receiver receiver : frame.getReceiversList()) {
      double usual = sounded.isEmpty() ? csi.variance() : sounded.get(variances.size());
      variances.add(receiver.hasCsiErrorVariance() ? receiver.getCsiErrorVariance() : usual);
    }
    return new CsiError(variances, frame.hasOutage() ? frame.getOutage() : csi.outage());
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
