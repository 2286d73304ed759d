/** The paper's physics-based channels, and how they drift. */
@NullMarked
package dev.irsd.sim.channel;

import org.jspecify.annotations.NullMarked;
