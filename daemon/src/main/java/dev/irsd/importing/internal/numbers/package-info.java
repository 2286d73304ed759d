/** Gives access to arrays of any length without holding them in the heap. */
@NullMarked
package dev.irsd.importing.internal.numbers;

import org.jspecify.annotations.NullMarked;
