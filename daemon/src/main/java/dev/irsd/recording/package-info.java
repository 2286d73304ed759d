/** Recordings in the MCAP format: writing them, reading them and running them again. */
@NullMarked
package dev.irsd.recording;

import org.jspecify.annotations.NullMarked;
