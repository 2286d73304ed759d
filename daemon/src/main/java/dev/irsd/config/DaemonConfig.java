package dev.irsd.config;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.codebook.Codebook;
import java.util.List;

/**
 * All of the daemon's settings.
 *
 * @param logLevel one of {@link #LOG_LEVELS}
 */
public record DaemonConfig(
    GrpcConfig grpc,
    SlotConfig slot,
    SolverConfig solver,
    SurfaceConfig surface,
    List<BoardSpec> boards,
    RecordingConfig recording,
    String logLevel) {
  public static final List<String> LOG_LEVELS =
      List.of("trace", "debug", "info", "warn", "error", "off");
  public static final String DEFAULT_LOG_LEVEL = "info";

  public DaemonConfig {
    boards = List.copyOf(boards);
  }

  /** This surface and these boards, with defaults for the rest. */
  public static DaemonConfig of(SurfaceConfig surface, List<BoardSpec> boards) {
    return new DaemonConfig(
        GrpcConfig.DEFAULT,
        SlotConfig.DEFAULT,
        SolverConfig.DEFAULT,
        surface,
        boards,
        RecordingConfig.OFF,
        DEFAULT_LOG_LEVEL);
  }

  public Codebook codebook() {
    return surface.codebook();
  }

  public DaemonConfig withGrpc(GrpcConfig changed) {
    return new DaemonConfig(changed, slot, solver, surface, boards, recording, logLevel);
  }

  public DaemonConfig withSlot(SlotConfig changed) {
    return new DaemonConfig(grpc, changed, solver, surface, boards, recording, logLevel);
  }

  public DaemonConfig withSolver(SolverConfig changed) {
    return new DaemonConfig(grpc, slot, changed, surface, boards, recording, logLevel);
  }

  public DaemonConfig withLogLevel(String changed) {
    return new DaemonConfig(grpc, slot, solver, surface, boards, recording, changed);
  }

  public DaemonConfig withBoards(List<BoardSpec> changed) {
    return new DaemonConfig(grpc, slot, solver, surface, changed, recording, logLevel);
  }

  public DaemonConfig withRecording(RecordingConfig changed) {
    return new DaemonConfig(grpc, slot, solver, surface, boards, changed, logLevel);
  }
}
