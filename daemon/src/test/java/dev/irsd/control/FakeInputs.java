package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.SurfaceState.Tile;
import dev.irsd.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A clock and a surface that a test sets by hand. */
final class FakeInputs implements SlotInputs {
  final Tile[] tiles = {new Tile(0, true), new Tile(0, true)};
  final List<int[]> commands = new ArrayList<>();
  long nowNs;
  long linkEstimateNs;
  long applyTakesNs;
  long budgetEndNs;
  long giveUpAtNs;
  int deafTile = -1;
  int waitingTile = -1;

  @Override
  public long nowNs() {
    return nowNs;
  }

  @Override
  public SurfaceState surface() {
    return new SurfaceState(Arrays.asList(tiles));
  }

  @Override
  public long linkTimeNs() {
    return linkEstimateNs;
  }

  @Override
  public Budget budgetUntil(long endNs) {
    budgetEndNs = endNs;
    return new DeadlineBudget(this::nowNs, endNs);
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    this.giveUpAtNs = giveUpAtNs;
    commands.add(modes);
    nowNs += applyTakesNs;
    for (int tile = 0; tile < tiles.length; tile++) {
      if (tiles[tile].switchable() && tile != waitingTile) {
        tiles[tile] = new Tile(tile == deafTile ? SurfaceState.UNKNOWN_MODE : modes[tile], true);
      }
    }
    return surface();
  }
}
