package dev.irsd.sim.radio;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.List;
import java.util.Locale;

/**
 * How the simulated radio comes by its channel state, and how it sends it.
 *
 * @param errorDb the estimation error over each receiver's mean gain per antenna at the perfect-CSI
 *     optimum; minus infinity for none
 * @param delayMs from measuring to transmitting
 * @param declaresError whether frames give the variance of both errors
 */
public record Csi(Form form, double errorDb, double delayMs, boolean declaresError) {
  public static final Csi PERFECT = new Csi(Form.TILES, Double.NEGATIVE_INFINITY, 0, true);
  public static final TomlSchema SCHEMA =
      TomlSchema.of("form", "csi_error_db", "csi_delay_ms", "declare_error");

  /** The field of the frame that holds the channel. */
  public enum Form {
    TILES,
    CELLS,
    PATHS
  }

  public Csi {
    if (errorDb != Double.NEGATIVE_INFINITY) {
      Limits.checkRange("csi_error_db", errorDb, -200, 20);
      if (form == Form.PATHS) {
        throw new InvalidInputException("csi_error_db", "cannot be added to paths");
      }
    }
    Limits.checkRange("csi_delay_ms", delayMs, 0, 1000);
  }

  public static Csi read(TomlSection table) {
    return table.build(
        () ->
            new Csi(
                Form.valueOf(
                    table
                        .choice("form", List.of("tiles", "cells", "paths"))
                        .orElse("tiles")
                        .toUpperCase(Locale.ROOT)),
                table.number("csi_error_db").orElse(PERFECT.errorDb),
                table.number("csi_delay_ms").orElse(0.0),
                table.flag("declare_error").orElse(true)));
  }

  boolean isPerfect() {
    return errorDb == Double.NEGATIVE_INFINITY && delayMs == 0;
  }
}
