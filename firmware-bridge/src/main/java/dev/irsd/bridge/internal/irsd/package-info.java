/** Boards on irsd's own protocol, which docs/serial-protocol.md describes. */
@NullMarked
package dev.irsd.bridge.internal.irsd;

import org.jspecify.annotations.NullMarked;
