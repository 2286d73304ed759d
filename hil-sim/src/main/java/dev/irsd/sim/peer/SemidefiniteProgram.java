package dev.irsd.sim.peer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Minimises a linear function of real symmetric blocks, all positive semidefinite, under linear
 * equations. It is written in the sparse SDPA format. One last, diagonal block holds the scalars.
 */
public final class SemidefiniteProgram {
  private static final int SCALARS = -1;

  private final List<Integer> orders = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Row objective = new Row(0);
  private int scalars;

  /** A place in a block, counted from 0. */
  public record Entry(int block, int row, int column) {}

  /** A linear function of the entries. */
  public static final class Row {
    private final Map<Entry, Double> terms = new LinkedHashMap<>();
    private double rightSide;

    private Row(double rightSide) {
      this.rightSide = rightSide;
    }

    void setRightSide(double value) {
      rightSide = value;
    }

    public Row add(double factor, Entry entry) {
      Entry upper =
          new Entry(
              entry.block, Math.min(entry.row, entry.column), Math.max(entry.row, entry.column));
      // The format's matrices are symmetric, so an entry off the diagonal counts twice.
      terms.merge(upper, entry.row == entry.column ? factor : factor / 2, Double::sum);
      return this;
    }
  }

  public int addBlock(int order) {
    orders.add(order);
    return orders.size() - 1;
  }

  /** A new variable that is at least zero. */
  public Entry addScalar() {
    scalars++;
    return new Entry(SCALARS, scalars - 1, scalars - 1);
  }

  public Row objective() {
    return objective;
  }

  public Row equalTo(double value) {
    rows.add(new Row(value));
    return rows.get(rows.size() - 1);
  }

  public Row atLeast(double value) {
    return equalTo(value).add(-1, addScalar());
  }

  /** SDPA maximises, so the objective is written with its sign turned. */
  public void write(Appendable out) throws IOException {
    out.append(rows.size() + "\n" + (orders.size() + 1) + "\n");
    for (int order : orders) {
      out.append(order + " ");
    }
    out.append(-scalars + "\n");
    for (Row row : rows) {
      out.append(row.rightSide + " ");
    }
    out.append("\n");
    write(0, objective, -1, out);
    for (int i = 0; i < rows.size(); i++) {
      write(i + 1, rows.get(i), 1, out);
    }
  }

  /** The entry that the format calls by these numbers, which count from 1. */
  Entry numbered(int block, int row, int column) {
    return new Entry(block > orders.size() ? SCALARS : block - 1, row - 1, column - 1);
  }

  double objectiveAt(Map<Entry, Double> values) {
    return objective.terms.entrySet().stream()
        .mapToDouble(
            term ->
                (term.getKey().row == term.getKey().column ? 1 : 2)
                    * term.getValue()
                    * values.getOrDefault(term.getKey(), 0.0))
        .sum();
  }

  private void write(int number, Row row, int sign, Appendable out) throws IOException {
    for (Map.Entry<Entry, Double> term : row.terms.entrySet()) {
      Entry at = term.getKey();
      int block = at.block == SCALARS ? orders.size() : at.block;
      if (term.getValue() != 0) {
        out.append(
            number
                + " "
                + (block + 1)
                + " "
                + (at.row + 1)
                + " "
                + (at.column + 1)
                + " "
                + sign * term.getValue()
                + "\n");
      }
    }
  }
}
