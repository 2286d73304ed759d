/** Scenarios: timed events against the real daemon, and bounds on what comes of them. */
@NullMarked
package dev.irsd.sim.scenario;

import org.jspecify.annotations.NullMarked;
