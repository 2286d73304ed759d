/** The places and paths behind a scene, which a study may vary. */
@NullMarked
package dev.irsd.sim.channel.internal;

import org.jspecify.annotations.NullMarked;
