/** The surface as the daemon sees it: boards that switch tiles and confirm their state. */
@NullMarked
package dev.irsd.bridge;

import org.jspecify.annotations.NullMarked;
