package dev.irsd.config;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.codebook.Codebook;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * All of the daemon's settings.
 *
 * @param logLevel one of {@link #LOG_LEVELS}
 */
public record DaemonConfig(
    NetworkConfig network,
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
        NetworkConfig.DEFAULT,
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

  public DaemonConfig withNetwork(NetworkConfig changed) {
    return new DaemonConfig(changed, slot, solver, surface, boards, recording, logLevel);
  }

  public DaemonConfig withSlot(SlotConfig changed) {
    return new DaemonConfig(network, changed, solver, surface, boards, recording, logLevel);
  }

  public DaemonConfig withSolver(SolverConfig changed) {
    return new DaemonConfig(network, slot, changed, surface, boards, recording, logLevel);
  }

  public DaemonConfig withBoards(List<BoardSpec> changed) {
    return new DaemonConfig(network, slot, solver, surface, changed, recording, logLevel);
  }

  public DaemonConfig withRecording(RecordingConfig changed) {
    return new DaemonConfig(network, slot, solver, surface, boards, changed, logLevel);
  }

  /** The tables in which the other config differs, and which a running daemon cannot change. */
  public List<String> tablesThatNeedARestart(DaemonConfig other) {
    Map<String, Function<DaemonConfig, Object>> parts = new LinkedHashMap<>();
    parts.put("[grpc]", config -> config.network.grpc());
    parts.put("[http]", config -> config.network.http());
    parts.put("[access]", config -> config.network.access());
    parts.put("[surface] or [codebook]", DaemonConfig::codebook);
    parts.put("[[board]]", DaemonConfig::boards);
    parts.put("slot.spin", config -> config.slot.spin());
    parts.put("[recording]", DaemonConfig::recording);
    parts.values().removeIf(part -> part.apply(this).equals(part.apply(other)));
    return List.copyOf(parts.keySet());
  }
}
