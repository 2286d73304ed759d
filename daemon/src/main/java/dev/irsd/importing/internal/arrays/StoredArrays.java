package dev.irsd.importing.internal.arrays;

import java.util.List;

/** An open file of arrays. */
public interface StoredArrays {
  List<StoredArray> list();

  /** The advice says how to name another array, as in "--tiles NAME". */
  StoredArray find(String name, String advice);
}
