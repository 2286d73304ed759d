package dev.irsd.probing.internal.power;

import dev.irsd.model.Decibels;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A log with each pattern once, in the order of first readings. So no pattern can be both fitted
 * and held back.
 *
 * @param levelsDb for each pattern and receiver, the mean power of its readings
 */
record DistinctPatterns(List<byte[]> patterns, List<double[]> levelsDb, List<Integer> readings) {
  static DistinctPatterns of(List<byte[]> patterns, List<double[]> levelsDb) {
    Map<ByteBuffer, List<Integer>> rowsOf = new LinkedHashMap<>();
    for (int row = 0; row < patterns.size(); row++) {
      rowsOf
          .computeIfAbsent(ByteBuffer.wrap(patterns.get(row)), unused -> new ArrayList<>())
          .add(row);
    }
    return new DistinctPatterns(
        rowsOf.values().stream().map(rows -> patterns.get(rows.get(0))).toList(),
        rowsOf.values().stream().map(rows -> meanDb(rows, levelsDb)).toList(),
        rowsOf.values().stream().map(List::size).toList());
  }

  int count() {
    return patterns.size();
  }

  double[] amplitudes(int receiver) {
    return levelsDb.stream()
        .mapToDouble(row -> Math.sqrt(Decibels.toRatio(row[receiver])))
        .toArray();
  }

  /** Those that any cell takes, from the lowest. */
  List<Integer> levels() {
    boolean[] occurs = new boolean[Byte.MAX_VALUE];
    for (byte[] pattern : patterns) {
      for (byte level : pattern) {
        occurs[level] = true;
      }
    }
    return IntStream.range(0, occurs.length).filter(level -> occurs[level]).boxed().toList();
  }

  private static double[] meanDb(List<Integer> rows, List<double[]> levelsDb) {
    double[] meanDb = levelsDb.get(rows.get(0)).clone();
    if (rows.size() > 1) {
      Arrays.setAll(
          meanDb,
          i ->
              Decibels.fromRatio(
                  rows.stream().mapToDouble(row -> Decibels.toRatio(levelsDb.get(row)[i])).sum()
                      / rows.size()));
    }
    return meanDb;
  }
}
