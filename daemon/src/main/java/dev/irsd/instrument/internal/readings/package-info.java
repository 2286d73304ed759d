/** The CSV log of a run's patterns and readings. */
@NullMarked
package dev.irsd.instrument.internal.readings;

import org.jspecify.annotations.NullMarked;
