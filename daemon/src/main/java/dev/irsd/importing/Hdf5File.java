package dev.irsd.importing;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads HDF5, which a .mat of version 7.3 is. MATLAB lists an array's axes there last first. */
final class Hdf5File {
  private static final int DEEPEST = 8;

  private Hdf5File() {}

  static List<Variable> variables(Path file, boolean hasMatlabHeader) {
    List<Variable> variables = new ArrayList<>();
    try (HdfFile root = new HdfFile(file)) {
      add(file, root, hasMatlabHeader, 0, variables);
    }
    return variables;
  }

  /** Links are left alone, since they can name other files. */
  private static void add(
      Path file, Group group, boolean hasMatlabHeader, int depth, List<Variable> variables) {
    for (Node node : group) {
      if (node.isLink() || node.getName().startsWith("#")) {
        continue;
      }
      if (node instanceof Group inner && depth < DEEPEST) {
        add(file, inner, hasMatlabHeader, depth + 1, variables);
      } else if (node instanceof Dataset data
          && !data.isScalar()
          && data.getAttribute("MATLAB_empty") == null
          && (data.isCompound() || data.getJavaType().isPrimitive())) {
        boolean isMatlab = hasMatlabHeader || data.getAttribute("MATLAB_class") != null;
        List<Integer> shape = Ints.asList(data.getDimensions());
        String path = data.getPath();
        variables.add(
            new Variable(
                path.substring(1).replace('/', '.'),
                isMatlab ? Lists.reverse(shape) : shape,
                isMatlab,
                isMatlab,
                () -> load(file, path)));
      }
    }
  }

  private static double[] load(Path file, String path) {
    try (HdfFile root = new HdfFile(file)) {
      Dataset data = root.getDatasetByPath(path);
      double[] parts = new double[2 * (int) data.getSize()];
      if (data.getData() instanceof Map<?, ?> fields) {
        Object re = fields.containsKey("real") ? fields.get("real") : fields.get("r");
        Object im = fields.containsKey("imag") ? fields.get("imag") : fields.get("i");
        if (re == null || im == null) {
          throw new InvalidInputException(
              Spelling.excerpt(path),
              "has the fields "
                  + Spelling.excerpt(fields.keySet().toString())
                  + ", not real and imag");
        }
        flatten(re, parts, 0);
        flatten(im, parts, 1);
      } else {
        flatten(data.getDataFlat(), parts, 0);
      }
      return parts;
    }
  }

  /** Writes nested arrays to every second place, and returns the next such place. */
  private static int flatten(Object nested, double[] parts, int from) {
    if (nested instanceof Number number) {
      parts[from] = number.doubleValue();
      return from + 2;
    }
    int at = from;
    for (int i = 0; i < java.lang.reflect.Array.getLength(nested); i++) {
      at = flatten(java.lang.reflect.Array.get(nested, i), parts, at);
    }
    return at;
  }
}
