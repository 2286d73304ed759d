package dev.irsd.importing.internal.arrays;

import dev.irsd.importing.internal.numbers.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Something in a file that has a name. Its {@code toString} gives the name and the shape. */
public interface StoredArray {
  String name();

  List<Integer> shape();

  boolean isComplex();

  boolean isColumnMajor();

  /** Why it cannot be read, as in "is text"; null if it can. */
  @Nullable String refusal();

  /** Its shape with this many axes, if it may have lost or gained some of length 1 when saved. */
  Optional<List<Integer>> shapeWith(int axes);

  /** The same with channels for values, which a real array holds in the units of a flag. */
  StoredArray asChannels(String flag, @Nullable String units, int axes, Consumer<String> notes)
      throws IOException;

  Numbers numbers() throws IOException;
}
