package dev.irsd.recording;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.config.SolverConfig;
import dev.irsd.control.Controller;
import dev.irsd.control.DeadlineBudget;
import dev.irsd.control.SlotInputs;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.model.Decibels;
import dev.irsd.model.Problem;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.v1.Decision;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * Runs a recording's frames with another solver, budget or objective. That run keeps a surface of
 * its own, on which boards are down when they were, and otherwise never fail.
 */
public final class WhatIf implements Recording.Visitor {
  private final UnaryOperator<SolverConfig> change;
  private final UnaryOperator<Problem> restate;
  private final OptionalLong budgetNs;
  private final Map<SolverConfig, Solver> solvers = new HashMap<>();
  private final Tally recorded = new Tally();
  private final Tally other = new Tally();
  private final DoubleSummaryStatistics savingsDb = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics marginGainsDb = new DoubleSummaryStatistics();
  private int[] ownModes = {};

  /** Without a budget, each slot has the time that it had. */
  public WhatIf(UnaryOperator<SolverConfig> change, OptionalLong budgetNs) {
    this(change, UnaryOperator.identity(), budgetNs);
  }

  /** Each slot's problem is first restated, as with another objective or power. */
  public WhatIf(
      UnaryOperator<SolverConfig> change, UnaryOperator<Problem> restate, OptionalLong budgetNs) {
    this.restate = restate;
    this.change = change;
    this.budgetNs = budgetNs;
  }

  @Override
  public void slot(RecordedSlot slot) {
    SlotRequest request = slot.request();
    SlotTrace trace = slot.trace();
    if (request == null || trace == null) {
      return;
    }

    Problem problem = restate.apply(request.problem());
    Solver solver =
        solvers.computeIfAbsent(
            change.apply(slot.config().solver()), config -> warmSolver(config, problem));
    solver.checkSupports(problem.objective());
    Decision decision =
        DecisionMessages.encode(
            new Controller(solver, slot.config().slot().schedule())
                .step(
                    trace.slotNumber(),
                    request.withProblem(solver.premise(problem)),
                    new Inputs(trace)));
    recorded.add(slot.decision());
    other.add(decision);
    if (decision.hasCommonMarginDb() && slot.decision().hasCommonMarginDb()) {
      double gainDb = decision.getCommonMarginDb() - slot.decision().getCommonMarginDb();
      if (Double.isFinite(gainDb)) {
        marginGainsDb.accept(gainDb);
      }
    } else if (decision.getPowerW() > 0 && slot.decision().getPowerW() > 0) {
      savingsDb.accept(Decibels.fromRatio(slot.decision().getPowerW() / decision.getPowerW()));
    }
  }

  public Tally recorded() {
    return recorded;
  }

  public Tally other() {
    return other;
  }

  /** Over the slots in which both have a common margin. */
  public DoubleSummaryStatistics marginGainsDb() {
    return marginGainsDb;
  }

  /** Over the other slots in which both gave beams. */
  public DoubleSummaryStatistics savingsDb() {
    return savingsDb;
  }

  private static Solver warmSolver(SolverConfig config, Problem first) {
    Solver solver = config.create();
    SolverWarmUp.run(solver, List.of(first));
    return solver;
  }

  private final class Inputs implements SlotInputs {
    private final SlotTrace trace;
    private final long offsetNs;

    Inputs(SlotTrace trace) {
      this.trace = trace;
      this.offsetNs = trace.clockNs().get(0) - System.nanoTime();
    }

    @Override
    public long nowNs() {
      return System.nanoTime() + offsetNs;
    }

    @Override
    public SurfaceState surface() {
      List<SurfaceState.Tile> tiles = new ArrayList<>(trace.surfaces().get(0).tiles());
      for (int tile = 0; tile < Math.min(tiles.size(), ownModes.length); tile++) {
        if (tiles.get(tile).switchable()) {
          tiles.set(tile, new SurfaceState.Tile(ownModes[tile], true));
        }
      }
      return new SurfaceState(tiles);
    }

    @Override
    public long linkTimeNs() {
      return trace.linkTimeNs();
    }

    @Override
    public Budget budgetUntil(long endNs) {
      return new DeadlineBudget(
          this::nowNs, budgetNs.isPresent() ? nowNs() + budgetNs.getAsLong() : endNs);
    }

    @Override
    public SurfaceState apply(int[] modes, long giveUpAtNs) {
      ownModes = modes.clone();
      return surface();
    }
  }
}
