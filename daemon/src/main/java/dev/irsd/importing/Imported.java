package dev.irsd.importing;

import dev.irsd.model.Channels;
import java.util.List;

/**
 * One problem's channels.
 *
 * @param label tells it from the file's other problems; empty if there are none
 * @param receiverIds empty unless the file names its receivers
 */
public record Imported(String label, List<String> receiverIds, Channels channels) {}
