/** The irsd.v1 messages to and from the daemon's own types, with no network. Not offered. */
@NullMarked
package dev.irsd.codec.internal;

import org.jspecify.annotations.NullMarked;
