/** Reads the fields of one problem of a problem file. Not offered. */
@NullMarked
package dev.irsd.files.internal.problem;

import org.jspecify.annotations.NullMarked;
