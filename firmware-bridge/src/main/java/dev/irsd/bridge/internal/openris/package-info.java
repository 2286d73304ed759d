/** The OpenRIS: up to three tiles of 16 x 16 cells behind one TCP server, with no read-back. */
@NullMarked
package dev.irsd.bridge.internal.openris;

import org.jspecify.annotations.NullMarked;
