package dev.irsd.sim.study;

import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Objective;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A study file, checked. */
public record Study(
    long seed,
    int draws,
    Map<SurfaceLayout, ModeSums> codebooks,
    List<Figure> figures,
    List<Claim> claims) {

  /** One chart: the power or the margin of some curves at each value of the swept key. */
  public record Figure(
      String name,
      String title,
      String sweep,
      List<Double> values,
      boolean isLogarithmic,
      List<Curve> curves) {
    List<Point> points(int curve) {
      return IntStream.range(0, values.size())
          .mapToObj(value -> new Point(name, curve, value))
          .toList();
    }

    /** Curve by curve. */
    List<Point> points() {
      return IntStream.range(0, curves.size())
          .mapToObj(this::points)
          .flatMap(List::stream)
          .toList();
    }

    /** All of its points have one objective. */
    boolean showsMargin() {
      return curves.get(0).points.get(0).objective() == Objective.MAX_MARGIN;
    }

    boolean isTimed() {
      return curves.stream().flatMap(curve -> curve.points.stream()).anyMatch(Conditions::isTimed);
    }
  }

  /**
   * One scheme.
   *
   * @param showsBound whether it is the scheme's lower bound that is drawn
   * @param points one for each value of the sweep
   */
  public record Curve(String label, String scheme, boolean showsBound, List<Conditions> points) {}

  /** One point of one curve, by index. */
  public record Point(String figure, int curve, int value) {}

  /**
   * How much more power or margin one point has than another, draw by draw, and what was expected.
   */
  public record Claim(String text, String expected, Point point, Point against) {}

  public Study with(long otherSeed, int otherDraws) {
    return new Study(otherSeed, otherDraws, codebooks, figures, claims);
  }

  public Study only(Collection<String> names) {
    return new Study(
        seed,
        draws,
        codebooks,
        figures.stream().filter(figure -> names.contains(figure.name)).toList(),
        claims.stream().filter(claim -> names.contains(claim.point.figure)).toList());
  }
}
