/** The drivers by name. Nothing under this package is offered to other programs. */
@NullMarked
package dev.irsd.bridge.internal;

import org.jspecify.annotations.NullMarked;
