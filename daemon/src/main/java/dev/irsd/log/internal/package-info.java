/** Limits on how often a line is logged, for any layer. Not offered. */
@NullMarked
package dev.irsd.log.internal;

import org.jspecify.annotations.NullMarked;
