package dev.irsd.sim.scheme;

import dev.irsd.model.ComplexVector;
import dev.irsd.sim.peer.Affine;
import dev.irsd.sim.peer.MatrixInequalities;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A Hermitian matrix of affine entries. Immutable. */
final class AffineHermitian {
  private final int order;

  /** Real parts on and above the diagonal, and below it the imaginary parts of those entries. */
  private final List<Affine> packed;

  private AffineHermitian(int order, IntFunction<Affine> entries) {
    this.order = order;
    this.packed = IntStream.range(0, order * order).mapToObj(entries).toList();
  }

  static AffineHermitian free(int order, MatrixInequalities program) {
    return new AffineHermitian(order, at -> program.addVariable());
  }

  static AffineHermitian diagonal(int order, Affine value) {
    return new AffineHermitian(order, at -> at / order == at % order ? value : Affine.ZERO);
  }

  AffineHermitian minus(AffineHermitian other) {
    return new AffineHermitian(order, at -> packed.get(at).plus(-1, other.packed.get(at)));
  }

  Affine trace() {
    return IntStream.range(0, order)
        .mapToObj(p -> re(p, p))
        .reduce(Affine.ZERO, (sum, entry) -> sum.plus(1, entry));
  }

  /** The real part of {@code sum over p and q of left[p] X[p][q] conj(right[q])}. */
  Affine between(ComplexVector left, ComplexVector right) {
    Affine sum = Affine.ZERO;
    for (int p = 0; p < order; p++) {
      for (int q = 0; q < order; q++) {
        sum =
            sum.plus(left.re(p) * right.re(q) + left.im(p) * right.im(q), re(p, q))
                .plus(left.re(p) * right.im(q) - left.im(p) * right.re(q), im(p, q));
      }
    }
    return sum;
  }

  /** As the real matrix of twice the order. */
  void requireSemidefinite(MatrixInequalities program) {
    program.requireSemidefinite(
        2 * order,
        (row, column) ->
            row / order == column / order
                ? re(row % order, column % order)
                : row > column ? im(row % order, column) : im(column % order, row));
  }

  private Affine re(int p, int q) {
    return packed.get(Math.min(p, q) * order + Math.max(p, q));
  }

  private Affine im(int p, int q) {
    return Affine.ZERO.plus(
        Integer.signum(p - q), packed.get(Math.max(p, q) * order + Math.min(p, q)));
  }
}
