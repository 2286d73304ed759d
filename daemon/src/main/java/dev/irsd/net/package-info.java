/** What the gRPC and HTTP servers share: threads, limits, the token and TLS. */
@NullMarked
package dev.irsd.net;

import org.jspecify.annotations.NullMarked;
