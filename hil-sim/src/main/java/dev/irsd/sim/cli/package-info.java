/** The irs-sim command line. */
@NullMarked
package dev.irsd.sim.cli;

import org.jspecify.annotations.NullMarked;
