package dev.irsd.files;

import java.nio.file.Path;

/** What a file's ending says that it holds. */
public final class FileNames {
  private FileNames() {}

  /** MATLAB, NumPy or HDF5. */
  public static boolean suggestsArrays(Path file) {
    return file.toString().matches("(?is).*\\.(mat|np[yz]|h5|hdf5?)");
  }
}
