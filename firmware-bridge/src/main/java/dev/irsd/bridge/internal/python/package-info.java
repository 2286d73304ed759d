/** The driver for the Python package's board server. */
@NullMarked
package dev.irsd.bridge.internal.python;

import org.jspecify.annotations.NullMarked;
