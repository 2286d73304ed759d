/** The read-only HTTP side: the dashboard, the metrics and the health check. */
@NullMarked
package dev.irsd.dashboard;

import org.jspecify.annotations.NullMarked;
