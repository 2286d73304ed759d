/** The paper's schemes that need more than a frame holds, or more time than any slot. */
@NullMarked
package dev.irsd.sim.scheme;

import org.jspecify.annotations.NullMarked;
