/** Tells a user what a file holds, and how it could be read. Not offered to other programs. */
@NullMarked
package dev.irsd.importing.internal.listing;

import org.jspecify.annotations.NullMarked;
