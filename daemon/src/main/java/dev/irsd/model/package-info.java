/** Problems and their answers, as plain values. */
@NullMarked
package dev.irsd.model;

import org.jspecify.annotations.NullMarked;
