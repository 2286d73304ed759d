/** Patterns from geometry. Not offered outside irsd. */
@NullMarked
package dev.irsd.codebook.internal;

import org.jspecify.annotations.NullMarked;
