package dev.irsd.cli.internal.bench;

import dev.irsd.model.Modes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a command's steps came to.
 *
 * @param best null if there is no pattern to offer
 * @param facts the command's own results, by their names in JSON: text, numbers or lists of numbers
 * @param failure why the run did not do what was asked; empty if it did
 */
record Finding(@Nullable Modes best, boolean isStopped, Map<String, Object> facts, String failure) {
  static Finding none(boolean isStopped, String failure) {
    return new Finding(null, isStopped, Map.of(), failure);
  }
}
