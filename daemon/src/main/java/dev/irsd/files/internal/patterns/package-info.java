/** What the numbers in a lab's file of patterns mean, and in which order they stand. */
@NullMarked
package dev.irsd.files.internal.patterns;

import org.jspecify.annotations.NullMarked;
