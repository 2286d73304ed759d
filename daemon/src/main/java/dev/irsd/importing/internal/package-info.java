/** The parts of HDF5 that jHDF reads wrongly or not at all. Not offered to other programs. */
@NullMarked
package dev.irsd.importing.internal;

import org.jspecify.annotations.NullMarked;
