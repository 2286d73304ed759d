/** What the dashboard remembers of a search, a sounding or a sweep. */
@NullMarked
package dev.irsd.control.internal.runs;

import org.jspecify.annotations.NullMarked;
