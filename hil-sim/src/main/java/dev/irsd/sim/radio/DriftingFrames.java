package dev.irsd.sim.radio;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.ModeSums;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Scene;

/** Frames of a scene that moves on by one slot for each. */
public final class DriftingFrames {
  private final Scene scene;
  private final ModeSums sums;
  private final String fingerprint;
  private final double slotS;

  public DriftingFrames(Scene scene, Codebook codebook, long slotNs) {
    this.scene = scene;
    this.sums = new ModeSums(codebook);
    this.fingerprint = codebook.fingerprintHex();
    this.slotS = slotNs / 1e9;
  }

  public RadioSlot next(long id) {
    Problem truth = scene.problem(sums);
    scene.advance(slotS);
    return new RadioSlot(FrameCodec.encode(id, truth, fingerprint), truth);
  }
}
