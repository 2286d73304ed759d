/** Means, intervals and percentiles, for benchmarks and studies. */
@NullMarked
package dev.irsd.sim.statistics;

import org.jspecify.annotations.NullMarked;
