/** What the commands share with the wiring of the daemon. Not offered. */
@NullMarked
package dev.irsd.cli.internal;

import org.jspecify.annotations.NullMarked;
