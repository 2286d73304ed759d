/** The OpenSourceRIS, a 16 x 16 surface of one bit with a text protocol. */
@NullMarked
package dev.irsd.bridge.internal.opensourceris;

import org.jspecify.annotations.NullMarked;
