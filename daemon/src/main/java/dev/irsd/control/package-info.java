/** The life of a slot: from a checked frame to confirmed modes and their beams. */
@NullMarked
package dev.irsd.control;

import org.jspecify.annotations.NullMarked;
