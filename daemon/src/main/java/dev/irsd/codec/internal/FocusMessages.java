package dev.irsd.codec.internal;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.codebook.internal.Focus;
import dev.irsd.codebook.internal.Position;
import dev.irsd.control.CodebookTable;
import dev.irsd.model.Modes;
import dev.irsd.v1.FocusRequest;
import dev.irsd.v1.FocusResult;
import dev.irsd.v1.Point;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Answers a request for a focus, with or without a daemon. */
public final class FocusMessages {
  private FocusMessages() {}

  public static FocusResult answer(FocusRequest request, Codebook codebook) {
    Focus focus =
        Focus.of(
            codebook,
            position("transmitter", request.getTransmitter()),
            position("receiver", request.getReceiver()));
    SurfaceLayout layout = codebook.layout();
    CellSize.Physical size = Focus.physicalSize(layout);
    FocusResult.Builder result =
        FocusResult.newBuilder()
            .addAllModes(focus.modes().toList())
            .setPathGainDb(focus.pathGainDb())
            .setIdealGainDb(focus.idealGainDb())
            .setColumns(layout.columns())
            .setRows(layout.rows())
            .setPhaseBits(codebook.phaseBits())
            .setFrequencyGhz(size.frequencyGhz())
            .setCellWidthMm(size.widthMm())
            .setCellHeightMm(size.heightMm());
    CodebookTable whole = new CodebookTable(asOneTile(codebook, focus.modes()));
    for (int cell = 0; cell < whole.cellsPerTile(); cell++) {
      result.addPhasesDeg((float) whole.codebook().state(0, cell).phaseDeg());
    }
    if (codebook.phaseBits() != Codebook.CONTINUOUS) {
      IntStream.range(0, whole.cellsPerTile())
          .forEach(cell -> result.addLevels(whole.level(0, cell)));
      result.setPattern(HexFormat.of().withUpperCase().formatHex(whole.packed(0)));
    }
    return result.build();
  }

  private static Position position(String place, Point point) {
    return Position.checked(place, point.getXM(), point.getYM(), point.getZM());
  }

  /** The whole surface in these modes, as the only mode of a single tile. */
  private static Codebook asOneTile(Codebook codebook, Modes modes) {
    SurfaceLayout layout = codebook.layout();
    double[] turns = new double[layout.columns() * layout.rows()];
    for (int tile = 0; tile < layout.tiles(); tile++) {
      for (int cell = 0; cell < layout.cellsPerTile(); cell++) {
        turns[layout.surfaceCell(tile, cell)] = codebook.phaseTurns(modes.get(tile), cell);
      }
    }
    return new Codebook(layout.withTiles(1, 1), codebook.phaseBits(), turns);
  }
}
