/** Monte Carlo studies of the schemes, and their charts. */
@NullMarked
package dev.irsd.sim.study;

import org.jspecify.annotations.NullMarked;
