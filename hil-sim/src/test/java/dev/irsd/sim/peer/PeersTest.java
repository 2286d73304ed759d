package dev.irsd.sim.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.model.Decibels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.solver.FixedModeSolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PeersTest {
  private static final Modes MODES = Modes.of(0, 1, 2);

  private final FixedModeSolver solver = new FixedModeSolver();

  @Test
  @Tag("peers")
  void fixedModeOptimaEqualCsdps() throws IOException {
    try (Csdp csdp = new Csdp()) {
      for (int seed = 0; seed < 120; seed++) {
        Problem problem = problem(seed);
        FixedModeProgram program = FixedModeProgram.of(problem, MODES);
        double peerW = csdp.solve(program.toSemidefinite()).objective() * program.unitW();
        Solution own = solver.solve(problem, MODES);
        assertThat(own.powerW()).as("seed " + seed).isCloseTo(peerW, withinPercentage(0.01));
        assertThat(own.lowerBoundW()).as("seed " + seed).isLessThan(peerW * (1 + 1e-5));
      }
    }
  }

  @Test
  @Tag("peers")
  void csdpNeedsTheGivenPowerForTheBestMargin() throws IOException {
    try (Csdp csdp = new Csdp()) {
      for (int seed = 0; seed < 40; seed++) {
        Problem plain = problem(seed);
        double givenDbm =
            Decibels.wattsToDbm(solver.solve(plain, MODES).powerW()) + 10 * (seed % 7 - 3);
        Problem given = plain.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(givenDbm);
        double marginDb = solver.solve(given, MODES).commonMarginDb();
        List<Receiver> raised = plain.receivers().stream().map(r -> raised(r, marginDb)).toList();
        FixedModeProgram program = FixedModeProgram.of(plain.withReceivers(raised), MODES);
        double peerW = csdp.solve(program.toSemidefinite()).objective() * program.unitW();
        assertThat(Decibels.wattsToDbm(peerW)).as("seed " + seed).isCloseTo(givenDbm, within(0.01));
      }
    }
  }

  private static Receiver raised(Receiver receiver, double marginDb) {
    if (receiver instanceof InformationReceiver decoder) {
      return new InformationReceiver(
          decoder.id(),
          decoder.minSinrDb() + marginDb,
          decoder.noiseDbm(),
          decoder.cancelsEnergySignal());
    }
    Harvester linear = new Harvester(1e9, 1e-9, 0);
    double harvestUw = linear.harvestUw(receiver.needW() * Decibels.toRatio(marginDb));
    return new EnergyReceiver(receiver.id(), harvestUw, linear);
  }

  /** A benchmark against a peer that gave up early would mean nothing. */
  @Test
  void theOjAlgoKernelReachesTheSameOptima() {
    for (int seed = 0; seed < 30; seed++) {
      Problem problem = new Draws(Setting.PAPER, 3).refined(seed, 8);
      assertThat(OjAlgoKernel.leastPowerW(FixedModeProgram.of(problem, MODES)))
          .isCloseTo(solver.solve(problem, MODES).powerW(), withinPercentage(0.01));
    }
  }

  private static Problem problem(int seed) {
    int decoders = seed % 5;
    int harvesters = Math.max(seed / 5 % 4, decoders == 0 ? 1 : 0);
    Setting setting =
        new Setting(
            8, decoders, harvesters, 10, seed % 2 == 0 ? -100 : -30, 10, Harvester.PAPER, 0);
    Problem drawn = new Draws(setting, 3).refined(seed, 8);
    List<Receiver> receivers = new ArrayList<>(drawn.receivers());
    if (seed % 3 == 0 && decoders > 0) {
      receivers.set(0, new InformationReceiver("cancels", 15, setting.noiseDbm(), true));
    }
    return new Problem(receivers, drawn.channels());
  }
}
