/** Starts irsd in a JVM of its own. */
@NullMarked
package dev.irsd.sim.internal.process;

import org.jspecify.annotations.NullMarked;
