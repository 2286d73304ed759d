/** The irsd.v1 calls on Netty, and the client and codecs that are offered to Java programs. */
@NullMarked
package dev.irsd.grpc;

import org.jspecify.annotations.NullMarked;
