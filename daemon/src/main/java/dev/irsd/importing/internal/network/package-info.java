/** Reads network analysers' files, one for each mode. Not offered to other programs. */
@NullMarked
package dev.irsd.importing.internal.network;

import org.jspecify.annotations.NullMarked;
