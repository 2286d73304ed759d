package dev.irsd.importing;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads .mat files of versions 5 to 7. The fields of a single struct count as variables. */
final class MatFile5 {
  private MatFile5() {}

  static List<Variable> variables(Path file) throws IOException {
    List<Variable> variables = new ArrayList<>();
    MatFile structs =
        read(
            file,
            header -> {
              if (isNumeric(header.getType())) {
                String name = header.getName();
                variables.add(
                    variable(
                        name,
                        header.getDimensions(),
                        () ->
                            partsOf(
                                read(file, other -> other.getName().equals(name))
                                    .getMatrix(name))));
              }
              return header.getType() == MatlabType.Structure && header.getNumElements() == 1;
            });
    structs.getEntries().forEach(entry -> add(entry.getName(), entry.getValue(), variables));
    return variables;
  }

  private static void add(String name, Array value, List<Variable> variables) {
    if (value instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> add(name + "." + field, struct.get(field), variables));
    } else if (value instanceof Matrix matrix && isNumeric(matrix.getType())) {
      variables.add(variable(name, matrix.getDimensions(), () -> partsOf(matrix)));
    }
  }

  private static Variable variable(String name, int[] dimensions, Variable.Loader loader) {
    return new Variable(name, Ints.asList(dimensions), true, true, loader);
  }

  private static MatFile read(Path file, Mat5Reader.EntryFilter filter) throws IOException {
    try (Source source = Sources.openStreamingFile(file.toFile())) {
      return Mat5.newReader(source).disableSubsystemProcessing().setEntryFilter(filter).readMat();
    }
  }

  private static boolean isNumeric(MatlabType type) {
    return type.name().matches("Double|Single|U?Int\\d+");
  }

  private static double[] partsOf(Matrix matrix) {
    double[] parts = new double[2 * matrix.getNumElements()];
    Arrays.setAll(
        parts,
        at ->
            at % 2 == 0
                ? matrix.getDouble(at / 2)
                : matrix.isComplex() ? matrix.getImaginaryDouble(at / 2) : 0);
    return parts;
  }
}
