/** The boards' behaviour at their serial pins, with no thread, clock or port. */
@NullMarked
package dev.irsd.sim.board.internal;

import org.jspecify.annotations.NullMarked;
