/** The least-power beams for fixed modes, by an interior-point method that counts its work. */
@NullMarked
package dev.irsd.solver.internal.beams;

import org.jspecify.annotations.NullMarked;
