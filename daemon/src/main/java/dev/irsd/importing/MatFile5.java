package dev.irsd.importing;

import com.google.common.primitives.Ints;
import com.google.common.primitives.UnsignedLong;
import dev.irsd.files.Spelling;
import dev.irsd.importing.Variable.Indexing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads .mat files of versions 5 to 7. The fields of a struct count as variables. */
final class MatFile5 {
  static final String SPARSE = "is a sparse matrix; save full() of it";
  private static final String CELLS_TOO_LARGE =
      "was left out, since the file's cell and struct arrays do not fit in memory; save it alone";

  private MatFile5() {}

  /** Cell and struct arrays must be loaded to be listed, but must not cost the other variables. */
  static ArrayFile open(Path file) throws IOException {
    try {
      return open(file, true);
    } catch (OutOfMemoryError tooLarge) {
      return open(file, false);
    }
  }

  private static ArrayFile open(Path file, boolean loadsCells) throws IOException {
    List<Variable> variables = new ArrayList<>();
    MatFile containers =
        read(
            file,
            header -> {
              String name = header.getName();
              MatlabType type = header.getType();
              if (type == MatlabType.Structure || type == MatlabType.Cell) {
                if (loadsCells || (type == MatlabType.Structure && header.getNumElements() == 1)) {
                  return true;
                }
                variables.add(Variable.refused(name, CELLS_TOO_LARGE));
                return false;
              }
              variables.add(
                  isNumeric(type)
                      ? new Variable(
                          name,
                          Ints.asList(header.getDimensions()),
                          Indexing.MATLAB,
                          header.isComplex(),
                          () ->
                              partsOf(
                                  read(file, other -> other.getName().equals(name))
                                      .getMatrix(name)))
                      : refused(type).within(name));
              return false;
            });
    for (MatFile.Entry entry : containers.getEntries()) {
      variables(entry.getValue()).forEach(part -> variables.add(part.within(entry.getName())));
    }
    return new ArrayFile(variables, containers);
  }

  static String ofClass(String matlabClass) {
    return "has MATLAB's class " + Spelling.excerpt(matlabClass) + ", not a numeric one";
  }

  private static List<Variable> variables(Array value) {
    List<Integer> shape = Ints.asList(value.getDimensions());
    if (value instanceof Struct struct && value.getType() == MatlabType.Structure) {
      return struct.getNumElements() == 1
          ? fields(struct, 0)
          : CellArrays.join("struct array", shape, index -> fields(struct, index));
    }
    if (value instanceof Cell cell) {
      return CellArrays.join("cell array", shape, index -> variables(cell.get(index)));
    }
    return List.of(
        value instanceof Matrix matrix && isNumeric(matrix.getType())
            ? new Variable("", shape, Indexing.MATLAB, matrix.isComplex(), () -> partsOf(matrix))
            : refused(value.getType()));
  }

  private static List<Variable> fields(Struct struct, int index) {
    return struct.getFieldNames().stream()
        .flatMap(
            field -> variables(struct.get(field, index)).stream().map(part -> part.within(field)))
        .toList();
  }

  private static Variable refused(MatlabType type) {
    return Variable.refused("", type == MatlabType.Sparse ? SPARSE : ofClass(type.toString()));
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
    // The library reads the top bit of a uint64 as a sign.
    boolean isUnsigned64 = matrix.getType() == MatlabType.UInt64;
    double[] parts = new double[2 * matrix.getNumElements()];
    for (int at = 0; at < matrix.getNumElements(); at++) {
      parts[2 * at] = isUnsigned64 ? unsigned(matrix.getLong(at)) : matrix.getDouble(at);
      if (matrix.isComplex()) {
        parts[2 * at + 1] =
            isUnsigned64 ? unsigned(matrix.getImaginaryLong(at)) : matrix.getImaginaryDouble(at);
      }
    }
    return parts;
  }

  private static double unsigned(long bits) {
    return UnsignedLong.fromLongBits(bits).doubleValue();
  }
}
