/** What a service tells systemd. */
@NullMarked
package dev.irsd.systemd;

import org.jspecify.annotations.NullMarked;
