package dev.irsd.probing;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import java.util.List;

/** The end-to-end channels that the radio reported in one state, one for each receiver. */
record StateMeasurement(Modes state, List<ComplexVector> channels) {}
