/**
 * What holds for every kind of board: when its modes may be trusted, how its port is kept open, and
 * how several boards switch together. Only {@code PortThreads} has threads.
 */
@NullMarked
package dev.irsd.bridge.internal.link;

import org.jspecify.annotations.NullMarked;
