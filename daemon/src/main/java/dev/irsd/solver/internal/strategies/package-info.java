/** The solvers that search for the optimum, each a way to combine the tree and local searches. */
@NullMarked
package dev.irsd.solver.internal.strategies;

import org.jspecify.annotations.NullMarked;
