/** Learns the channel, or a good state, by switching the surface and asking the radio. */
@NullMarked
package dev.irsd.probing;

import org.jspecify.annotations.NullMarked;
