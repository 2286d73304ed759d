package dev.irsd.codebook;

import dev.irsd.codebook.Propagation.Bearing;
import dev.irsd.codebook.Propagation.Gain;
import dev.irsd.codebook.Propagation.Incoming;
import dev.irsd.codebook.Propagation.Link;
import dev.irsd.codebook.Propagation.Outgoing;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Vectors;
import java.util.Arrays;

/**
 * Turns paths into each cell's channel, by physical optics. With t the incoming and r the outgoing
 * path, p the polarisation, and the cell's width W, height H and place (x, y) in wavelengths:
 *
 * <pre>
 * Ax   = sin th_t cos ph_t + sin th_r cos ph_r                (Ay: the same with sin ph)
 * pol  = cos th_t / sqrt(sin^2 th_t cos^2(ph_t - p) + cos^2 th_t)
 *        * sqrt(cos^2 th_r sin^2(ph_r - p) + cos^2(ph_r - p))
 * cell = j 4 pi tau W H pol sinc(pi W Ax) sinc(pi H Ay) exp(j 2 pi (x Ax + y Ay))
 * </pre>
 *
 * <p>Bearings point away from the surface, so a cell on a shorter path leads in phase.
 */
public final class CellResponse {
  private CellResponse() {}

  public static CellChannels of(Propagation paths, SurfaceLayout layout) {
    return of(paths, layout, true);
  }

  /** The conventional model, in which every cell has a gain of one at every angle. */
  public static CellChannels ofUnitGain(Propagation paths, SurfaceLayout layout) {
    return of(paths, layout, false);
  }

  private static CellChannels of(Propagation paths, SurfaceLayout layout, boolean isPhysical) {
    int receivers = paths.receivers().size();
    int cells = layout.columns() * layout.rows();
    int width = 2 * paths.antennas();
    CellChannels.checkShape(receivers, cells, paths.antennas());
    double[] direct = new double[receivers * width];
    double[] cascaded = new double[receivers * cells * width];
    double[] field = new double[2 * cells];
    for (int receiver = 0; receiver < receivers; receiver++) {
      Link link = paths.receivers().get(receiver);
      for (Propagation.Direct path : link.direct()) {
        double[] array = steering(path.gain(), path.departureRad(), paths.antennas());
        addScaled(1, 0, array, direct, receiver * width);
      }
      for (Incoming in : paths.incoming()) {
        Arrays.fill(field, 0);
        for (Outgoing out : link.outgoing()) {
          addField(in, out, paths.reflectivity(), isPhysical, layout, field);
        }
        double[] array = steering(in.gain(), in.departureRad(), paths.antennas());
        for (int cell = 0; cell < cells; cell++) {
          addScaled(
              field[2 * cell],
              field[2 * cell + 1],
              array,
              cascaded,
              (receiver * cells + cell) * width);
        }
      }
    }
    return new CellChannels(receivers, cells, paths.antennas(), direct, cascaded);
  }

  private static void addField(
      Incoming in,
      Outgoing out,
      double reflectivity,
      boolean isPhysical,
      SurfaceLayout layout,
      double[] field) {
    double width = layout.cellSize().widthWavelengths();
    double height = layout.cellSize().heightWavelengths();
    double stepXRad = 2 * Math.PI * width * (alongX(in.arrival()) + alongX(out.departure()));
    double stepYRad = 2 * Math.PI * height * (alongY(in.arrival()) + alongY(out.departure()));
    double size =
        !isPhysical
            ? 1
            : 4
                * Math.PI
                * reflectivity
                * width
                * height
                * polarisation(in, out.departure())
                * sinc(stepXRad / 2)
                * sinc(stepYRad / 2);
    double[] columns =
        ramp(-size * out.gain().im(), size * out.gain().re(), stepXRad, layout.columns());
    double[] rows = ramp(1, 0, stepYRad, layout.rows());
    for (int row = 0; row < layout.rows(); row++) {
      addScaled(rows[2 * row], rows[2 * row + 1], columns, field, row * columns.length);
    }
  }

  private static double polarisation(Incoming in, Bearing out) {
    double cosIn = StrictMath.cos(in.arrival().thetaRad());
    double tiltIn =
        StrictMath.sin(in.arrival().thetaRad())
            * StrictMath.cos(in.arrival().phiRad() - in.polarisationRad());
    double twistRad = out.phiRad() - in.polarisationRad();
    double tiltOut = StrictMath.cos(out.thetaRad()) * StrictMath.sin(twistRad);
    double cosOut = StrictMath.cos(twistRad);
    return cosIn
        * Math.sqrt((tiltOut * tiltOut + cosOut * cosOut) / (tiltIn * tiltIn + cosIn * cosIn));
  }

  private static double alongX(Bearing bearing) {
    return StrictMath.sin(bearing.thetaRad()) * StrictMath.cos(bearing.phiRad());
  }

  private static double alongY(Bearing bearing) {
    return StrictMath.sin(bearing.thetaRad()) * StrictMath.sin(bearing.phiRad());
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(x) / x;
  }

  private static double[] steering(Gain gain, double departureRad, int antennas) {
    return ramp(gain.re(), gain.im(), Math.PI * StrictMath.sin(departureRad), antennas);
  }

  /** A first value, turned on by one step for each further one. */
  private static double[] ramp(double firstRe, double firstIm, double stepRad, int count) {
    double cos = StrictMath.cos(stepRad);
    double sin = StrictMath.sin(stepRad);
    double[] values = new double[2 * count];
    values[0] = firstRe;
    values[1] = firstIm;
    for (int n = 2; n < values.length; n += 2) {
      values[n] = values[n - 2] * cos - values[n - 1] * sin;
      values[n + 1] = values[n - 2] * sin + values[n - 1] * cos;
    }
    return values;
  }

  private static void addScaled(double re, double im, double[] values, double[] sum, int offset) {
    Vectors.addComplex(re, im, values, 0, sum, offset, values.length);
  }
}
