package dev.irsd.solver.internal.local;

import dev.irsd.solver.internal.search.Candidates;
import dev.irsd.solver.internal.search.SearchState;
import dev.irsd.solver.internal.tree.SearchTree;

/** Searches a few random tiles exactly, while the others stay as in the best answer. */
public final class NeighbourhoodSearch {
  private static final int MOST_FREE_TILES = 3;
  private static final long MOST_WORK = 100_000;

  private final SearchState search;
  private final SearchTree tree;
  private final Candidates nearby = new Candidates();

  public NeighbourhoodSearch(SearchState search) {
    this.search = search;
    this.tree = new SearchTree(search);
  }

  public void searchOne() {
    if (!search.best.exists()) {
      return;
    }
    Candidates all = search.candidates;
    int open = all.freeTiles();
    int wanted = Math.min(MOST_FREE_TILES, open - 1);
    nearby.clear(search.tiles, search.channels.modes());
    for (int tile = 0; tile < search.tiles; tile++) {
      if (all.count(tile) > 1 && search.random.below(open--) < wanted) {
        wanted--;
        for (int c = 0; c < all.count(tile); c++) {
          nearby.add(tile, all.mode(tile, c));
        }
      } else {
        nearby.add(tile, search.best.modes[tile]);
      }
    }
    tree.plant(nearby);
    tree.grow(search.workMeter.work() + MOST_WORK);
  }
}
