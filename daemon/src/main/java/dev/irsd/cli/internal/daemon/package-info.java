/** The wiring of the daemon: its assembly, signals, log and reloads. Not offered. */
@NullMarked
package dev.irsd.cli.internal.daemon;

import org.jspecify.annotations.NullMarked;
