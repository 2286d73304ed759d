/** The irsd command line. */
@NullMarked
package dev.irsd.cli;

import org.jspecify.annotations.NullMarked;
