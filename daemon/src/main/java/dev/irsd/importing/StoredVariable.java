package dev.irsd.importing;

import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.arrays.ArrayOpener;
import dev.irsd.importing.internal.arrays.StoredArray;
import dev.irsd.importing.internal.arrays.StoredArrays;
import dev.irsd.importing.internal.numbers.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Offers a variable to the code that names its axes. */
record StoredVariable(Variable variable) implements StoredArray {

  /** Offers the readers of files likewise. */
  public static final class Service implements ArrayOpener {
    @Override
    public <T> T read(Path file, Use<T> use) {
      return ArrayFile.read(file, arrays -> use.of(new Opened(arrays)));
    }
  }

  private record Opened(ArrayFile file) implements StoredArrays {
    @Override
    public List<StoredArray> list() {
      return file.variables().stream().<StoredArray>map(StoredVariable::new).toList();
    }

    @Override
    public StoredArray find(String name, String advice) {
      return new StoredVariable(file.find(name, advice));
    }
  }

  @Override
  public String name() {
    return variable.name();
  }

  @Override
  public List<Integer> shape() {
    return variable.shape();
  }

  @Override
  public boolean isComplex() {
    return variable.isComplex();
  }

  @Override
  public boolean isColumnMajor() {
    return variable.isColumnMajor();
  }

  @Override
  public @Nullable String refusal() {
    return variable.refusal();
  }

  @Override
  public Numbers numbers() throws IOException {
    return variable.numbers();
  }

  @Override
  public String toString() {
    return variable.toString();
  }

  @Override
  public Optional<List<Integer>> shapeWith(int axes) {
    List<Integer> shape = new ArrayList<>(variable.shape());
    Indexing indexing = variable.indexing();
    // A list of cells is not padded: its missing axis could as well be the list's second one.
    boolean mayHaveLostAxes =
        indexing == Indexing.MATLAB
            || indexing == Indexing.CELL_NUMBERS
            || indexing == Indexing.CELL_GRID;
    boolean isSingleNumber = shape.isEmpty();
    while ((mayHaveLostAxes || isSingleNumber) && shape.size() < axes) {
      shape.add(1);
    }
    // A vector in a cell may be a row or a column.
    if ((indexing == Indexing.CELL_GRID || indexing == Indexing.CELL_LIST)
        && shape.size() == axes + 1
        && shape.lastIndexOf(1) >= Math.max(0, shape.size() - 2)) {
      shape.remove(shape.lastIndexOf(1));
    }
    // MATLAB has no array of one axis.
    if (axes == 1 && shape.size() == 2) {
      shape.remove(Integer.valueOf(1));
    }
    return shape.size() == axes ? Optional.of(shape) : Optional.empty();
  }

  @Override
  public StoredArray asChannels(
      String flag, @Nullable String units, int axes, Consumer<String> notes) throws IOException {
    return new StoredVariable(new RealArrays(flag, units, notes).channels(variable, axes));
  }
}
