/** Parts of the file readers that other packages need. Not offered to other programs. */
@NullMarked
package dev.irsd.files.internal;

import org.jspecify.annotations.NullMarked;
