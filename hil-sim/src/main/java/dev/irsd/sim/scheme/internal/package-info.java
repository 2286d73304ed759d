/** What the schemes share with the studies that run them. */
@NullMarked
package dev.irsd.sim.scheme.internal;

import org.jspecify.annotations.NullMarked;
