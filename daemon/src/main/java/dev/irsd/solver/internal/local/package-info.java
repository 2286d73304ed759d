/** Searches that find good answers early and prove nothing: climbs, SCA and neighbourhoods. */
@NullMarked
package dev.irsd.solver.internal.local;

import org.jspecify.annotations.NullMarked;
