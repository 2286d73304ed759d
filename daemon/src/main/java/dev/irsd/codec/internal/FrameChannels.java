package dev.irsd.codec.internal;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.Ints;
import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.ModeAxis;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.probing.Estimate;
import dev.irsd.v1.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings each form of a frame's channel to one: each tile's channel in each mode. */
public final class FrameChannels {
  /** A smaller codebook is prepared at once, so that no slot waits for it. */
  private static final int FEW_PHASES = 1 << 18;

  /** What preparing a codebook with no structure keeps of the heap. */
  private static final int BYTES_A_PHASE = 20;

  private static final long BYTES_A_VALUE = 2L * Double.BYTES;

  private final Codebook codebook;
  private final SurfaceLayout layout;
  private final ModeAxis wholeCodebook;
  private final HeapShare heapShare;
  private final RecentEstimates estimates;
  private @Nullable ModeSums sums;

  /** The variances are the sounding's, and empty for any other form. */
  record Read(Channels channels, ModeAxis axis, List<Double> variances) {}

  public FrameChannels(Codebook codebook, HeapShare heapShare, RecentEstimates estimates) {
    this.codebook = codebook;
    this.layout = codebook.layout();
    this.wholeCodebook = ModeAxis.all(codebook.modes());
    this.heapShare = heapShare;
    this.estimates = estimates;
  }

  public FrameChannels prepared() {
    if (phases() <= FEW_PHASES) {
      sums = new ModeSums(codebook);
    }
    return this;
  }

  Read read(Frame frame) {
    checkOneForm(frame);
    if (frame.getSounded()) {
      return sounded(frame);
    }
    ModeAxis axis =
        frame.getModesCount() == 0
            ? wholeCodebook
            : ModeAxis.of(codebook.modes(), frame.getModesList());
    boolean isByCell = frame.hasPaths() || !frame.getCells().isEmpty();
    int modes = axis.size();
    Limits.checkShape(
        frame.getReceiversCount(),
        layout.tiles(),
        modes,
        Integer.toUnsignedLong(frame.getAntennas()));
    heapShare.check(
        frame.hasPaths() ? "paths" : isByCell ? "cells" : "tiles",
        BYTES_A_VALUE * frame.getReceiversCount() * layout.tiles() * modes * frame.getAntennas());
    if (!isByCell) {
      return new Read(tiles(frame, modes), axis, List.of());
    }
    CellChannels cells = cells(frame);
    return new Read(
        frame.getModesCount() == 0
            ? sums().apply(cells)
            : sums().apply(cells, Ints.toArray(frame.getModesList())),
        axis,
        List.of());
  }

  private static void checkOneForm(Frame frame) {
    boolean hasTiles = !frame.getTiles().isEmpty();
    boolean hasCells = !frame.getCells().isEmpty();
    if (Booleans.countTrue(hasTiles, hasCells, frame.hasPaths(), frame.getSounded()) > 1) {
      throw new InvalidInputException(
          hasTiles ? "tiles" : hasCells ? "cells" : "paths",
          "a frame has only one of tiles, cells, paths and sounded");
    }
    if (!frame.getDirect().isEmpty() && (frame.hasPaths() || frame.getSounded())) {
      throw new InvalidInputException("direct", "must be empty beside paths or sounded");
    }
  }

  private Channels tiles(Frame frame, int modes) {
    int receivers = frame.getReceiversCount();
    double[] direct = direct(frame);
    SampleBytes.checkLength(
        "tiles",
        frame.getTiles(),
        frame.getSampleFormat(),
        "[receivers, tiles, modes, antennas]",
        receivers,
        layout.tiles(),
        modes,
        frame.getAntennas());
    return new Channels(
        receivers,
        layout.tiles(),
        modes,
        frame.getAntennas(),
        direct,
        SampleBytes.decode(frame.getTiles(), frame.getSampleFormat()));
  }

  private CellChannels cells(Frame frame) {
    int receivers = frame.getReceiversCount();
    int cells = layout.columns() * layout.rows();
    CellChannels.checkShape(receivers, cells, frame.getAntennas());
    heapShare.check("cells", BYTES_A_VALUE * receivers * cells * frame.getAntennas());
    if (frame.hasPaths()) {
      if (frame.getPaths().getReceiversCount() != receivers) {
        throw new InvalidInputException(
            "paths.receivers",
            "there are "
                + frame.getPaths().getReceiversCount()
                + ", but the frame has "
                + receivers);
      }
      return CellResponse.of(PathsCodec.decode(frame.getPaths(), frame.getAntennas()), layout);
    }
    SampleBytes.checkLength(
        "cells",
        frame.getCells(),
        frame.getSampleFormat(),
        "[receivers, cells, antennas]",
        receivers,
        cells,
        frame.getAntennas());
    return new CellChannels(
        receivers,
        cells,
        frame.getAntennas(),
        direct(frame),
        SampleBytes.decode(frame.getCells(), frame.getSampleFormat()));
  }

  private static double[] direct(Frame frame) {
    SampleBytes.checkLength(
        "direct",
        frame.getDirect(),
        frame.getSampleFormat(),
        "[receivers, antennas]",
        frame.getReceiversCount(),
        frame.getAntennas());
    return SampleBytes.decode(frame.getDirect(), frame.getSampleFormat());
  }

  private Read sounded(Frame frame) {
    if (frame.getModesCount() > 0) {
      throw new InvalidInputException("modes", "must be empty beside sounded, which has its own");
    }
    Limits.checkCount("receivers", frame.getReceiversCount(), Limits.MAX_RECEIVERS);
    Estimate estimate = estimates.last();
    List<Integer> rows =
        RepeatedField.decode(
            "receivers",
            frame.getReceiversList(),
            receiver -> {
              if (!estimate.receiverIds().contains(receiver.getId())) {
                throw new InvalidInputException(
                    "id", "is not among the sounded receivers " + estimate.receiverIds());
              }
              return estimate.receiverIds().indexOf(receiver.getId());
            });
    return new Read(
        estimate.channels().withReceivers(Ints.toArray(rows)),
        ModeAxis.of(codebook.modes(), estimate.modes()),
        rows.stream().map(estimate.variances()::get).toList());
  }

  private ModeSums sums() {
    if (sums == null) {
      heapShare.check("cells", BYTES_A_PHASE * phases());
      sums = new ModeSums(codebook);
    }
    return sums;
  }

  private long phases() {
    return (long) codebook.modes() * layout.cellsPerTile();
  }
}
