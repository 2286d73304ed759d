/** Reading and writing users' files. */
@NullMarked
package dev.irsd.files;

import org.jspecify.annotations.NullMarked;
