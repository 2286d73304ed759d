/** What all searches share during one solve: the candidate modes, the best answer and the bound. */
@NullMarked
package dev.irsd.solver.internal.search;

import org.jspecify.annotations.NullMarked;
