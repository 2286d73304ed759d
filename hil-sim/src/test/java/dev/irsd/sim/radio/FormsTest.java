package dev.irsd.sim.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.Propagation;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.grpc.FrameCodec;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormsTest {
  private static final Codebook CODEBOOK = SurfaceConfig.PAPER.codebook();

  @Test
  void theThreeFormsOfAChannelGiveTheSameDecision() {
    for (int seed = 0; seed < 3; seed++) {
      Propagation paths = new Scene(Setting.PAPER, seed).paths(0);
      CellChannels cells = CellResponse.of(paths, CODEBOOK.layout());
      Problem problem = new Problem(Setting.PAPER.receivers(), new ModeSums(CODEBOOK).apply(cells));
      List<Solution> solutions =
          Stream.of(
                  FrameCodec.encode(0, problem, ""),
                  FrameCodec.encode(0, problem, "", cells),
                  FrameCodec.encode(0, problem, "", paths))
              .map(
                  frame ->
                      Solvers.create("auto", SolverOptions.DEFAULT)
                          .solve(FrameCodec.decode(frame, CODEBOOK).problem()))
              .toList();
      assertThat(solutions).containsOnly(solutions.get(0)).allMatch(Solution::hasAnswer);
    }
  }

  @Test
  void aFormsFaultsAreNamed() {
    dev.irsd.v1.Frame good =
        slot(new Csi(Csi.Form.PATHS, Double.NEGATIVE_INFINITY, 0, true)).frame();
    dev.irsd.v1.Frame.Builder behind = good.toBuilder();
    behind.getPathsBuilder().getReceiversBuilder(1).getOutgoingBuilder(2).setThetaRad(2);
    Map.of(
            "paths.receivers[1].outgoing[2].theta_rad", behind,
            "paths.receivers", good.toBuilder().removeReceivers(0),
            "paths", good.toBuilder().setSounded(true),
            "sounded", good.toBuilder().clearPaths().setSounded(true),
            "cells", good.toBuilder().clearPaths().setCells(ByteString.copyFrom(new byte[8])),
            "outage", good.toBuilder().setOutage(Double.NaN))
        .forEach(
            (place, frame) ->
                assertThatThrownBy(() -> FrameCodec.decode(frame.build(), CODEBOOK))
                    .hasMessageStartingWith(place + ": "));
  }

  @Test
  void errorAndDelayPartTheFrameFromTheAirByLessThanItDeclares() {
    for (Csi csi :
        List.of(
            new Csi(Csi.Form.CELLS, -20, 0, true),
            new Csi(Csi.Form.TILES, Double.NEGATIVE_INFINITY, 2, true))) {
      RadioSlot slot = slot(csi);
      Problem sent = FrameCodec.decode(slot.frame(), CODEBOOK).problem();
      Modes modes = Solvers.create("auto", SolverOptions.DEFAULT).solve(sent).modes();
      double error =
          sent.channels()
                  .endToEnd(3, modes)
                  .squaredDistance(slot.onAir().channels().endToEnd(3, modes))
              / 8;
      assertThat(error / sent.csiError().variances().get(3)).isBetween(1e-3, 3.0);
    }
  }

  private static RadioSlot slot(Csi csi) {
    return new DriftingFrames(new Scene(Setting.PAPER, 1), CODEBOOK, 0, csi).next(0);
  }
}
