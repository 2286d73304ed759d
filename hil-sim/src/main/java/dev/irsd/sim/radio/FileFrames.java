package dev.irsd.sim.radio;

import com.google.common.math.IntMath;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.internal.problem.StoredProblems;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Channels;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.v1.Frame;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem file's problems as frames for one surface, of the file's largest shape. A smaller
 * problem lists its own modes, and its missing tiles are dark and pinned.
 */
public final class FileFrames {
  private static final int CELLS_A_TILE = 8;

  private final List<NamedProblem> problems;
  private final SurfaceConfig surface;

  /** A stored list is used in place, since it may be larger than the heap. */
  public FileFrames(List<NamedProblem> problems) {
    this.problems = problems instanceof StoredProblems ? problems : List.copyOf(problems);
    int tiles = 1;
    int modes = 1;
    for (NamedProblem named : problems) {
      tiles = Math.max(tiles, named.problem().channels().tiles());
      modes = Math.max(modes, named.problem().channels().modes());
    }
    surface = surfaceFor(tiles, modes);
  }

  /** More tiles than a board holds become single cells where they can, which take raw patterns. */
  private static SurfaceConfig surfaceFor(int tiles, int modes) {
    int across = IntMath.divide(tiles, SurfaceLayout.MAX_CELLS_A_SIDE, RoundingMode.CEILING);
    int down = IntMath.divide(tiles, across, RoundingMode.CEILING);
    int phaseBits = Math.max(1, IntMath.log2(modes, RoundingMode.CEILING));
    if (tiles > Protocol.MAX_TILES && phaseBits <= Codebook.MAX_PHASE_BITS) {
      return SurfaceConfig.ofEveryCell(new SurfaceLayout(across, down, 1, 1, 0.5), phaseBits);
    }
    return new SurfaceConfig(
        new SurfaceLayout(CELLS_A_TILE * across, down, across, down, 0.5),
        new CodebookDesign(modes, 1, 1, Codebook.CONTINUOUS));
  }

  public SurfaceConfig surface() {
    return surface;
  }

  public int size() {
    return problems.size();
  }

  public NamedProblem problem(long id) {
    return problems.get((int) (id % problems.size()));
  }

  public RadioSlot next(long id) {
    Problem padded = pad(problem(id).problem(), surface.layout().tiles());
    Frame.Builder frame =
        FrameCodec.encode(id, padded, surface.codebook().fingerprintHex()).toBuilder();
    IntStream.range(0, padded.channels().modes()).forEach(frame::addModes);
    return new RadioSlot(frame.build(), padded);
  }

  private static Problem pad(Problem problem, int tiles) {
    Channels own = problem.channels();
    Limits.checkShape(own.receivers(), tiles, own.modes(), own.antennas());
    int tileParts = 2 * own.modes() * own.antennas();
    double[] reflected = new double[own.receivers() * tiles * tileParts];
    for (int receiver = 0; receiver < own.receivers(); receiver++) {
      System.arraycopy(
          own.reflected(),
          own.reflectedOffset(receiver, 0, 0),
          reflected,
          receiver * tiles * tileParts,
          own.tiles() * tileParts);
    }
    return new Problem(
        problem.receivers(),
        new Channels(own.receivers(), tiles, own.modes(), own.antennas(), own.direct(), reflected),
        problem.maxPowerDbm(),
        Modes.of(Arrays.copyOf(problem.pinnedModes().toArray(), tiles)),
        problem.csiError(),
        problem.objective());
  }
}
