/** The numerics of sounding. They are named in jit-directives.json. */
@NullMarked
package dev.irsd.probing.internal.sounding;

import org.jspecify.annotations.NullMarked;
