package dev.irsd.sim.study;

import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.sim.channel.internal.Surroundings;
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

  /** One chart: the power, margin or iterations of some curves at each value of the swept key. */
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
    Quantity quantity() {
      return curves.get(0).points.get(0).quantity();
    }

    /** Whether any point has other losses or distances than the default ones. */
    boolean isWhatIf() {
      return curves.stream()
          .flatMap(curve -> curve.points.stream())
          .anyMatch(point -> !point.experiment().surroundings().equals(Surroundings.PAPER));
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

  /** If one figure does, all do. */
  boolean countsIterations() {
    return figures.stream().anyMatch(figure -> figure.quantity() == Quantity.ITERATIONS);
  }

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
