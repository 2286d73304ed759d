/** The measurements behind docs/performance.md. */
@NullMarked
package dev.irsd.sim.bench;

import org.jspecify.annotations.NullMarked;
