/** A lab's instruments: their files, and readings from them over SCPI. */
@NullMarked
package dev.irsd.instrument.internal;

import org.jspecify.annotations.NullMarked;
