/** The commands that step the surface and read a lab's instruments. */
@NullMarked
package dev.irsd.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
