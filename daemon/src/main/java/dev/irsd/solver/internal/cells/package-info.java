/** Searches whose time is about linear in the tiles, for surfaces that are set cell by cell. */
@NullMarked
package dev.irsd.solver.internal.cells;

import org.jspecify.annotations.NullMarked;
