/** Reads JSON by type, with faults that name the file, the line and the path. Not offered. */
@NullMarked
package dev.irsd.files.internal.json;

import org.jspecify.annotations.NullMarked;
