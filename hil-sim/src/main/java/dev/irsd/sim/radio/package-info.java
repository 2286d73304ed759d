/** The simulated radio: it sends frames over gRPC, and judges each decision for itself. */
@NullMarked
package dev.irsd.sim.radio;

import org.jspecify.annotations.NullMarked;
