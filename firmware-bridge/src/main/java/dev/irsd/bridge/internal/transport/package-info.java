/** Byte streams to boards. They know nothing of protocols. */
@NullMarked
package dev.irsd.bridge.internal.transport;

import org.jspecify.annotations.NullMarked;
