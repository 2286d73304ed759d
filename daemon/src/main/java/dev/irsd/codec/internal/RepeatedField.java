package dev.irsd.codec.internal;

import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Decodes a repeated field, and gives a fault its index. */
final class RepeatedField {
  private RepeatedField() {}

  static <M, T> List<T> decode(String field, List<M> messages, Function<M, T> decoder) {
    List<T> decoded = new ArrayList<>(messages.size());
    for (M message : messages) {
      try {
        decoded.add(decoder.apply(message));
      } catch (InvalidInputException fault) {
        throw fault.within(field + "[" + decoded.size() + "].");
      }
    }
    return decoded;
  }
}
