/**
 * What a kind of board must give irsd. A driver speaks its protocol and nothing more: irsd keeps
 * the port open, knows what may be trusted, and restores a board that lost its modes.
 */
@NullMarked
package dev.irsd.bridge.driver;

import org.jspecify.annotations.NullMarked;
