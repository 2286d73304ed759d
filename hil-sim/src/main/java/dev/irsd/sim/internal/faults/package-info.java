/**
 * The real slot loop, probing and link code on a simulated clock, among boards, lines and clients
 * that misbehave. Everything is drawn from one seed, and runs on one thread.
 */
@NullMarked
package dev.irsd.sim.internal.faults;

import org.jspecify.annotations.NullMarked;
