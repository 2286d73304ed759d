package dev.irsd.importing.internal.listing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, and how it could be imported.
 *
 * @param lines the contents, and then any question
 * @param flags the words of the one reading that is worth trying; null if there is none or several
 */
public record Listing(List<String> lines, @Nullable List<String> flags) {}
