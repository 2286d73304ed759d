/** Makes the files that the build adds to the tarball and the Debian packages. */
@NullMarked
package dev.irsd.sim.internal.packaging;

import org.jspecify.annotations.NullMarked;
