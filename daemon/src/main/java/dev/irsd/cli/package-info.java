/** The entry point of irsd, and what its command line shares with that of irs-sim. */
@NullMarked
package dev.irsd.cli;

import org.jspecify.annotations.NullMarked;
