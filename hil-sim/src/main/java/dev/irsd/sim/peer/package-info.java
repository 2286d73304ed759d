/** Other solvers, which the daemon's own are measured and checked against. */
@NullMarked
package dev.irsd.sim.peer;

import org.jspecify.annotations.NullMarked;
