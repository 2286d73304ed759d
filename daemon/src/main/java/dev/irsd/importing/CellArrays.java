package dev.irsd.importing;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import dev.irsd.files.Spelling;
import dev.irsd.importing.Variable.Elements;
import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.matlab.ElementName.Subscript;
import dev.irsd.importing.internal.numbers.ElementStore;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.importing.internal.numbers.Unpacker;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Joins the elements of a cell or struct array of MATLAB or Octave into arrays, whose first axes
 * are the cell's or struct's own.
 */
final class CellArrays {
  static final int MOST_ELEMENTS = 1 << 17;

  private CellArrays() {}

  /** Reads each element in column-major order, as variables named from that element on. */
  @FunctionalInterface
  interface Reader {
    List<Variable> at(int index);
  }

  /**
   * One variable if the elements are arrays, or one for each field if they are structs.
   *
   * @param kind what to call it, as in "cell array"
   */
  static List<Variable> join(String kind, List<Integer> shape, Unpacker unpacker, Reader elements) {
    double count = Variable.count(shape);
    if (count < 1 || count > MOST_ELEMENTS) {
      String size = count < 1 ? "no" : "more than the limit of " + MOST_ELEMENTS;
      return List.of(Variable.refused("", "is a " + kind + " with " + size + " elements"));
    }
    Map<String, Map<Integer, Variable>> byName = new LinkedHashMap<>();
    for (int index = 0; index < count; index++) {
      for (Variable part : elements.at(index)) {
        byName.computeIfAbsent(part.name(), name -> new LinkedHashMap<>()).put(index, part);
      }
    }
    List<Variable> variables = new ArrayList<>();
    byName.forEach(
        (name, parts) -> {
          int fields = name.isEmpty() ? 0 : 1 + CharMatcher.is('.').countIn(name);
          variables.add(
              joined(kind, shape, List.copyOf(parts.values()), unpacker)
                  .joinedFrom(new Elements(shape, fields, parts)));
        });
    return variables;
  }

  /** HDF5 keeps a struct array as a struct of cells, but its subscript stands before the field. */
  static List<Variable> asFieldsOfStructArray(List<Variable> cells) {
    return cells.stream()
        .map(
            cell -> {
              Elements of = cell.elements();
              return of == null
                  ? cell
                  : cell.joinedFrom(new Elements(of.shape(), of.fieldsAfter() + 1, of.byIndex()));
            })
        .toList();
  }

  /** The element that the subscripts of a name lead to, even if its fellows differ from it. */
  static Variable element(Variable whole, List<Subscript> subscripts, String name) {
    String place = Spelling.excerpt(name);
    Variable found = whole;
    for (Subscript subscript : subscripts) {
      Elements elements = found.elements();
      if (elements == null || elements.fieldsAfter() != subscript.fieldsAfter()) {
        // A single struct is its own first element.
        if (subscript.fieldsAfter() > 0
            && (elements == null || elements.fieldsAfter() < subscript.fieldsAfter())
            && subscript.written().equals("(1)")) {
          continue;
        }
        throw new InvalidInputException(
            place,
            "cannot take "
                + subscript.written()
                + " there; a subscript chooses an element of a cell or struct array,"
                + " from the outermost inwards");
      }
      OptionalInt index = subscript.indexIn(elements.shape());
      if (index.isEmpty()) {
        throw new InvalidInputException(
            place,
            "has no element "
                + subscript.written()
                + " among its "
                + Joiner.on(" x ").join(elements.shape())
                + ", which count from 1");
      }
      found = elements.byIndex().get(index.getAsInt());
      if (found == null) {
        throw new InvalidInputException(
            place, "is not in element " + subscript.written() + ", which is of another kind");
      }
    }
    return found.named(name);
  }

  private static Variable joined(
      String kind, List<Integer> outer, List<Variable> parts, Unpacker unpacker) {
    Variable first = parts.get(0);
    String prefix = "comes from a " + kind + " whose ";
    if (parts.size() != Variable.count(outer)) {
      return Variable.refused(first.name(), prefix + "elements are not all of one kind");
    }
    for (int at = 0; at < parts.size(); at++) {
      Variable part = parts.get(at);
      if (part.refusal() != null) {
        return Variable.refused(
            first.name(), prefix + "element " + (at + 1) + " " + part.refusal());
      }
      if (!part.shape().equals(first.shape()) || !part.isColumnMajor()) {
        return Variable.refused(
            first.name(),
            prefix
                + "element 1 is "
                + size(first)
                + ", but element "
                + (at + 1)
                + " is "
                + size(part));
      }
    }
    List<Integer> shape = new ArrayList<>(outer);
    Indexing indexing = Indexing.CELL_NUMBERS;
    if (Variable.count(first.shape()) != 1) {
      boolean isList = shape.size() == 2 && shape.remove(Integer.valueOf(1));
      indexing =
          isList || first.indexing() == Indexing.CELL_LIST
              ? Indexing.CELL_LIST
              : Indexing.CELL_GRID;
      shape.addAll(first.shape());
    }
    boolean isComplex = parts.stream().anyMatch(Variable::isComplex);
    return new Variable(
        first.name(), shape, indexing, isComplex, () -> interleave(parts, unpacker));
  }

  /** The elements are stored one after another, and read with the element as the fastest axis. */
  private static Numbers interleave(List<Variable> parts, Unpacker unpacker) throws IOException {
    long count = (long) Variable.count(parts.get(0).shape());
    int elements = parts.size();
    ElementStore store = unpacker.zeros(count * elements, 2 * Double.BYTES);
    double[] number = new double[2];
    long next = 0;
    for (Variable part : parts) {
      Numbers values = part.loader().load();
      for (long index = 0; index < count; index++, next++) {
        values.read(index, number, 0);
        int offset = store.offsetOf(next);
        store
            .bufferOf(next)
            .putDouble(offset, number[0])
            .putDouble(offset + Double.BYTES, number[1]);
      }
    }
    return new Numbers(
        store.count(),
        (index, into, at) -> {
          long stored = index % elements * count + index / elements;
          ByteBuffer data = store.bufferOf(stored);
          into[at] = data.getDouble(store.offsetOf(stored));
          into[at + 1] = data.getDouble(store.offsetOf(stored) + Double.BYTES);
        });
  }

  private static String size(Variable part) {
    return Joiner.on(" x ").join(part.shape());
  }
}
