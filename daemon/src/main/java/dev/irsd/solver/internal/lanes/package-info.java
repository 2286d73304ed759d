/**
 * Branch and bound for many tiles, whose bounds see how the free tiles must agree on a direction.
 */
@NullMarked
package dev.irsd.solver.internal.lanes;

import org.jspecify.annotations.NullMarked;
