/** Logs of patterns and readings: those of a run, and those that labs write. */
@NullMarked
package dev.irsd.instrument.internal.readings;

import org.jspecify.annotations.NullMarked;
