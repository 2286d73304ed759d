/** Numerics on the model that several areas share. Not offered: it may change in any release. */
@NullMarked
package dev.irsd.model.internal;

import org.jspecify.annotations.NullMarked;
