/** A lab's bench in simulation: a board, and a SCPI analyser that measures through it. */
@NullMarked
package dev.irsd.sim.internal.lab;

import org.jspecify.annotations.NullMarked;
