/** The commands that work on files or on a board, without a daemon. Not offered. */
@NullMarked
package dev.irsd.cli.internal.offline;

import org.jspecify.annotations.NullMarked;
