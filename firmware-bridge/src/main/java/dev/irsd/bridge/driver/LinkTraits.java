package dev.irsd.bridge.driver;

/**
 * What irsd must know of a protocol in order to trust it.
 *
 * @param bytesToSet how many bytes cross the line, both ways, to set and confirm the board's tiles
 * @param idleCheckNs how often to ask an idle board for its state
 * @param checksummed whether a damaged command is sure to change nothing
 * @param resetsOnOpen whether opening the port may reset the board, as it does an Arduino
 */
public record LinkTraits(
    int bytesToSet, long idleCheckNs, boolean checksummed, boolean resetsOnOpen) {}
