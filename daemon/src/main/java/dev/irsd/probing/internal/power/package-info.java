/** The power-only search: a climb for few tiles, and a fitted model for many cells. */
@NullMarked
package dev.irsd.probing.internal.power;

import org.jspecify.annotations.NullMarked;
