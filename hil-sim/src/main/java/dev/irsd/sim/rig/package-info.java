/** A real daemon and simulated boards, set up together. */
@NullMarked
package dev.irsd.sim.rig;

import org.jspecify.annotations.NullMarked;
