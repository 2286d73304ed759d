package dev.irsd.codebook;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.Locale;

/** A cell's width and height, which are also the distances between neighbours. */
public sealed interface CellSize {
  double widthWavelengths();

  double heightWavelengths();

  /** A square cell, at any frequency. */
  record Square(double sideWavelengths) implements CellSize {
    private static final double LEAST_WAVELENGTHS = 0.01;
    private static final double MOST_WAVELENGTHS = 10;

    public Square {
      Limits.checkRange(
          "cell_side_wavelengths", sideWavelengths, LEAST_WAVELENGTHS, MOST_WAVELENGTHS);
    }

    @Override
    public double widthWavelengths() {
      return sideWavelengths;
    }

    @Override
    public double heightWavelengths() {
      return sideWavelengths;
    }
  }

  /** A cell as a data sheet gives it. */
  record Physical(double frequencyGhz, double widthMm, double heightMm) implements CellSize {
    private static final double LIGHT_MM_PER_NS = 299.792458;

    public Physical {
      Limits.checkRange("frequency_ghz", frequencyGhz, 0.01, 1000);
      checkSide("cell_width_mm", widthMm, frequencyGhz);
      checkSide("cell_height_mm", heightMm, frequencyGhz);
    }

    @Override
    public double widthWavelengths() {
      return widthMm * frequencyGhz / LIGHT_MM_PER_NS;
    }

    @Override
    public double heightWavelengths() {
      return heightMm * frequencyGhz / LIGHT_MM_PER_NS;
    }

    private static void checkSide(String place, double sideMm, double frequencyGhz) {
      double wavelengthMm = LIGHT_MM_PER_NS / frequencyGhz;
      double leastMm = Square.LEAST_WAVELENGTHS * wavelengthMm;
      double mostMm = Square.MOST_WAVELENGTHS * wavelengthMm;
      if (!(sideMm >= leastMm && sideMm <= mostMm)) {
        throw new InvalidInputException(
            place,
            String.format(
                Locale.ROOT,
                "must be from 0.01 to 10 wavelengths, which at %s GHz is %.3f to %.1f mm, not %s",
                frequencyGhz,
                leastMm,
                mostMm,
                sideMm));
      }
    }
  }
}
