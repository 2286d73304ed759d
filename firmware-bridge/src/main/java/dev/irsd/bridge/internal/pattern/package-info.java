/** Turns modes into the raw patterns that some boards take. */
@NullMarked
package dev.irsd.bridge.internal.pattern;

import org.jspecify.annotations.NullMarked;
