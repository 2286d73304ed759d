/** Parts of the slot loop that other packages need. They may change in any release. */
@NullMarked
package dev.irsd.control.internal;

import org.jspecify.annotations.NullMarked;
