/** The surface's geometry, and the modes that a tile can take. */
@NullMarked
package dev.irsd.codebook;

import org.jspecify.annotations.NullMarked;
