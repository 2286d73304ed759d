/** Version 1 of the serial protocol, as both ends of a link need it. */
@NullMarked
package dev.irsd.bridge.wire;

import org.jspecify.annotations.NullMarked;
