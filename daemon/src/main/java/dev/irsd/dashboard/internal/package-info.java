/** The dashboard's account of a search, a sounding or a sweep. */
@NullMarked
package dev.irsd.dashboard.internal;

import org.jspecify.annotations.NullMarked;
