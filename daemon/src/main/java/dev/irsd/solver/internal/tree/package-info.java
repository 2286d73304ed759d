/** Branch and bound over the tiles, which proves an answer or bounds it. */
@NullMarked
package dev.irsd.solver.internal.tree;

import org.jspecify.annotations.NullMarked;
