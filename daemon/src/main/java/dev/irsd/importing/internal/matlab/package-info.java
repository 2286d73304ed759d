/** The syntax of MATLAB's files and of its names for elements. */
@NullMarked
package dev.irsd.importing.internal.matlab;

import org.jspecify.annotations.NullMarked;
