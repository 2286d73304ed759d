/** Simulated controller boards, on pseudo-terminals. */
@NullMarked
package dev.irsd.sim.board;

import org.jspecify.annotations.NullMarked;
