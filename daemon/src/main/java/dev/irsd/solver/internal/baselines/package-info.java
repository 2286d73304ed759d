/** The paper's simpler schemes, against which the optimum is compared. */
@NullMarked
package dev.irsd.solver.internal.baselines;

import org.jspecify.annotations.NullMarked;
