package dev.irsd.sim.radio;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.Propagation;
import dev.irsd.codec.internal.FrameObjective;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Noise;
import dev.irsd.sim.channel.Scene;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.v1.Frame;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Frames of a scene that moves on by one slot for each. */
public final class DriftingFrames {
  /** Enough for a choice near the optimum, whose gains set the size of the error. */
  private static final int REFERENCE_STEPS = 300;

  private final Scene scene;
  private final ModeSums sums;
  private final String fingerprint;
  private final double slotS;
  private final Csi csi;
  private final Random random;
  private final Solver reference = Solvers.create(Solvers.DEFAULT, SolverOptions.DEFAULT);
  private Modes referenceModes;
  private UnaryOperator<Problem> goal = UnaryOperator.identity();

  public DriftingFrames(Scene scene, Codebook codebook, long slotNs, Csi csi) {
    this.scene = scene;
    this.sums = new ModeSums(codebook);
    this.fingerprint = codebook.fingerprintHex();
    this.slotS = slotNs / 1e9;
    this.csi = csi;
    this.random = scene.random("estimation");
    this.referenceModes = Modes.of(new int[codebook.layout().tiles()]);
  }

  /** Has later frames ask for what this makes of their problem, such as another objective. */
  public void aim(UnaryOperator<Problem> changed) {
    goal = changed;
  }

  public RadioSlot next(long id) {
    Propagation paths = scene.paths(0);
    CellChannels cells = CellResponse.of(paths, sums.layout());
    if (csi.form() == Csi.Form.CELLS) {
      Scene.roundToFloats(cells.direct(), cells.cascaded());
    }
    Problem given = goal.apply(new Problem(scene.setting().receivers(), sums.apply(cells)));
    Problem onAir = null;
    if (!csi.isPerfect()) {
      onAir =
          csi.delayMs() == 0
              ? given
              : given.withChannels(
                  sums.apply(CellResponse.of(scene.paths(csi.delayMs() / 1e3), sums.layout())));
      given = estimated(given, id);
    }
    if (csi.form() == Csi.Form.TILES) {
      Scene.roundToFloats(given.channels().direct(), given.channels().reflected());
    }
    scene.advance(slotS);
    Frame frame =
        switch (csi.form()) {
          case TILES -> FrameCodec.encode(id, given, fingerprint);
          case CELLS -> FrameCodec.encode(id, given, fingerprint, cells);
          case PATHS -> FrameCodec.encode(id, given, fingerprint, paths);
        };
    return new RadioSlot(
        frame.toBuilder().setObjective(FrameObjective.encode(given.objective())).build(),
        given,
        onAir);
  }

  private Problem estimated(Problem measured, long id) {
    Solution perfect =
        reference.solve(measured, new Start(referenceModes, id), Budget.ofSteps(REFERENCE_STEPS));
    referenceModes = perfect.hasAnswer() ? perfect.modes() : referenceModes;
    Channels channels = measured.channels();
    double share = Decibels.toRatio(csi.errorDb());
    Problem estimate = measured;
    if (share > 0) {
      estimate =
          measured.withChannels(
              Noise.added(channels, Noise.variances(channels, referenceModes, share), random));
      Scene.roundToFloats(estimate.channels().direct());
    }
    // Ageing keeps to the channel's own few directions, so all of it may fall on one beam.
    share += channels.antennas() * scene.ageingShare(csi.delayMs() / 1e3);
    return csi.declaresError()
        ? estimate.withCsiError(
            new CsiError(Noise.variances(channels, referenceModes, share), CsiError.DEFAULT_OUTAGE))
        : estimate;
  }
}
