/** The irsd.v1 API on Netty: frames in, decisions out. */
@NullMarked
package dev.irsd.grpc;

import org.jspecify.annotations.NullMarked;
