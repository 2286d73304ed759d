/** The commands that call a running daemon. Not offered. */
@NullMarked
package dev.irsd.cli.internal.client;

import org.jspecify.annotations.NullMarked;
