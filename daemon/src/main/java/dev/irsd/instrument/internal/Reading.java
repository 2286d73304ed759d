package dev.irsd.instrument.internal;

/**
 * What one receiver measured.
 *
 * @param levelDb finite; in dBm, or for a complex value 20 log10 of its size
 * @param phaseDeg NaN if the instrument gives none
 */
public record Reading(double levelDb, double phaseDeg) {}
