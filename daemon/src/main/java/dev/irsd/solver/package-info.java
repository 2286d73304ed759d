/** Choosing modes and beams for the least power. */
@NullMarked
package dev.irsd.solver;

import org.jspecify.annotations.NullMarked;
