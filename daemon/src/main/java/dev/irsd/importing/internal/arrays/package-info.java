/** Makes problems of a file's arrays, once their axes have names. Not offered to other programs. */
@NullMarked
package dev.irsd.importing.internal.arrays;

import org.jspecify.annotations.NullMarked;
