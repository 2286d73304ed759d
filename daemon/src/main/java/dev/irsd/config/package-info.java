/** The daemon's settings, and their TOML file. */
@NullMarked
package dev.irsd.config;

import org.jspecify.annotations.NullMarked;
