package dev.irsd.control.internal.runs;

import java.util.ArrayList;
import java.util.List;

/**
 * One receiver's levels over a whole run, in bounded memory. When the points are used up,
 * neighbours merge, and each keeps its extremes, so that no peak or null is lost.
 */
public final class LevelHistory {
  static final int MOST_POINTS = 160;

  /** NaN stands for no level. The best is that of the best pattern after the last reading. */
  public record Point(double lowestDb, double highestDb, double bestDb) {
    Point followedBy(Point later) {
      return new Point(
          later.lowestDb < lowestDb || Double.isNaN(lowestDb) ? later.lowestDb : lowestDb,
          later.highestDb > highestDb || Double.isNaN(highestDb) ? later.highestDb : highestDb,
          later.bestDb);
    }
  }

  private final List<Point> points = new ArrayList<>();
  private int readingsAPoint = 1;
  private int readings;
  private double lastDb = Double.NaN;
  private double bestDb = Double.NaN;

  void add(double levelDb) {
    if (readings == MOST_POINTS * readingsAPoint) {
      halve();
    }
    lastDb = levelDb;
    Point point = new Point(levelDb, levelDb, bestDb);
    if (readings++ % readingsAPoint == 0) {
      points.add(point);
    } else {
      extendLast(point);
    }
  }

  void setBest(double levelDb) {
    bestDb = levelDb;
    if (!points.isEmpty()) {
      extendLast(new Point(Double.NaN, Double.NaN, levelDb));
    }
  }

  RunView.Levels view(RunView.Receiver receiver) {
    return new RunView.Levels(receiver, lastDb, bestDb, readingsAPoint, List.copyOf(points));
  }

  private void extendLast(Point later) {
    int last = points.size() - 1;
    points.set(last, points.get(last).followedBy(later));
  }

  private void halve() {
    for (int i = 0; i < MOST_POINTS / 2; i++) {
      points.set(i, points.get(2 * i).followedBy(points.get(2 * i + 1)));
    }
    points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
    readingsAPoint *= 2;
  }
}
