/** Reads channels from the files that labs have: MATLAB, NumPy, HDF5 and CSV. */
@NullMarked
package dev.irsd.importing;

import org.jspecify.annotations.NullMarked;
