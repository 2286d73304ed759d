package dev.irsd.recording;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.control.SlotTrace;
import dev.irsd.v1.RecordedInputs;
import dev.irsd.v1.RecordedSurface;
import java.util.List;
import java.util.stream.IntStream;

/** A slot's inputs to and from their message. */
final class TraceCodec {
  private TraceCodec() {}

  static RecordedInputs encode(SlotTrace trace) {
    RecordedInputs.Builder inputs =
        RecordedInputs.newBuilder()
            .setSlot(trace.slotNumber())
            .addAllClockNs(trace.clockNs())
            .setLinkTimeNs(trace.linkTimeNs())
            .setSolverSteps(trace.solverSteps())
            .setCutShort(trace.cutShort());
    for (SurfaceState state : trace.surfaces()) {
      RecordedSurface.Builder surface = inputs.addSurfacesBuilder();
      state.tiles().forEach(tile -> surface.addModes(tile.mode()).addSwitchable(tile.switchable()));
    }
    return inputs.build();
  }

  static boolean isComplete(RecordedInputs inputs, int tiles) {
    return inputs.getClockNsCount() > 0
        && inputs.getSurfacesCount() > 0
        && inputs.getSurfacesList().stream()
            .allMatch(
                surface ->
                    surface.getModesCount() == tiles && surface.getSwitchableCount() == tiles);
  }

  static SlotTrace decode(RecordedInputs inputs) {
    List<SurfaceState> surfaces =
        inputs.getSurfacesList().stream()
            .map(
                surface ->
                    new SurfaceState(
                        IntStream.range(0, surface.getModesCount())
                            .mapToObj(
                                tile ->
                                    new SurfaceState.Tile(
                                        surface.getModes(tile), surface.getSwitchable(tile)))
                            .toList()))
            .toList();
    return new SlotTrace(
        inputs.getSlot(),
        inputs.getClockNsList(),
        surfaces,
        inputs.getLinkTimeNs(),
        inputs.getSolverSteps(),
        inputs.getCutShort());
  }
}
