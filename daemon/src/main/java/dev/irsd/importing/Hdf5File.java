package dev.irsd.importing;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.irsd.files.Spelling;
import dev.irsd.importing.Variable.Indexing;
import dev.irsd.importing.internal.ChunkFilters;
import dev.irsd.importing.internal.DatasetBytes;
import dev.irsd.importing.internal.Hdf5Object;
import dev.irsd.importing.internal.Hdf5Object.External;
import dev.irsd.importing.internal.Hdf5Object.Hard;
import dev.irsd.importing.internal.Hdf5Object.Link;
import dev.irsd.importing.internal.Hdf5Object.Soft;
import dev.irsd.importing.internal.numbers.ElementStore;
import dev.irsd.importing.internal.numbers.Unpacker;
import dev.irsd.model.InvalidInputException;
import io.jhdf.HdfFile;
import io.jhdf.api.NodeType;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Reads HDF5, also as MATLAB (version 7.3) and Octave write it. Both list an array's axes last
 * first. Links to other files are never followed.
 */
final class Hdf5File {
  private static final int DEEPEST = 16;
  private static final int MOST_AXES = 32;
  private static final int LONGEST_TYPE_NAME = 256;
  private static final int MOST_MEMBERS = 1 << 17;
  private static final String MATLAB_NUMBERS = "|double|single|logical|u?int\\d+";
  private static final String OCTAVE_NUMBERS =
      "bool|(float )?(complex |bool |u?int\\d+ )?(scalar|matrix)";

  private final HdfFile file;
  private final Unpacker unpacker;
  private final boolean hasMatlabHeader;
  private final Map<Long, List<Variable>> byAddress = new HashMap<>();

  private Hdf5File(HdfFile file, boolean hasMatlabHeader) {
    this.file = file;
    this.unpacker = new Unpacker(file.size());
    this.hasMatlabHeader = hasMatlabHeader;
  }

  static ArrayFile open(Path path, boolean hasMatlabHeader) throws IOException {
    HdfFile file = new HdfFile(path);
    try {
      if (file.size() < file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress()) {
        throw new IOException("it is shorter than its header says");
      }
      Hdf5File reader = new Hdf5File(file, hasMatlabHeader);
      return new ArrayFile(reader.members(reader.object(file.getAddress()), 0), file::close);
    } catch (IOException | RuntimeException fault) {
      file.close();
      throw fault;
    }
  }

  private List<Variable> members(Hdf5Object group, int depth) {
    List<Variable> variables = new ArrayList<>();
    for (Map.Entry<String, Link> member : group.members().entrySet()) {
      if (!member.getKey().startsWith("#")) {
        orRefusal(() -> variablesAt(resolve(group, member.getValue(), 0), depth + 1))
            .forEach(variable -> variables.add(variable.within(member.getKey())));
      }
      if (variables.size() > MOST_MEMBERS) {
        throw ElementType.unreadable("count is past the limit of " + MOST_MEMBERS + " in a group");
      }
    }
    return variables;
  }

  /** An object is read once, however many links lead to it; one that leads back finds nothing. */
  private List<Variable> variablesAt(long address, int depth) {
    if (depth > DEEPEST) {
      throw ElementType.unreadable("is nested more than " + DEEPEST + " deep");
    }
    if (byAddress.putIfAbsent(address, List.of()) == null) {
      byAddress.put(address, orRefusal(() -> variables(object(address), depth)));
    }
    return Objects.requireNonNull(byAddress.get(address));
  }

  private List<Variable> variables(Hdf5Object object, int depth) {
    String matlabClass = object.text("MATLAB_class");
    if (object.has("MATLAB_empty") || object.has("MATLAB_sparse")) {
      throw ElementType.unreadable(object.has("MATLAB_empty") ? "is empty" : MatFile5.SPARSE);
    }
    if (object.has("OCTAVE_NEW_FORMAT")) {
      return octaveVariables(object, depth);
    }
    if (object.getType() == NodeType.GROUP) {
      return members(object, depth);
    }
    boolean isMatlab = hasMatlabHeader || !matlabClass.isEmpty();
    DatasetBase data = object.dataset();
    if (isMatlab && data.getDataType() instanceof Reference) {
      // A struct array keeps each field as references, without a class.
      return matlabClass.isEmpty()
          ? CellArrays.asFieldsOfStructArray(referenced("struct array", data, depth))
          : referenced("cell array", data, depth);
    }
    if (!matlabClass.matches(MATLAB_NUMBERS)) {
      throw ElementType.unreadable(MatFile5.ofClass(matlabClass));
    }
    return List.of(array(data, isMatlab));
  }

  private List<Variable> referenced(String kind, DatasetBase data, int depth) {
    List<Integer> shape = matlabShape(data);
    Supplier<ElementStore> addresses = Suppliers.memoize(() -> elements(data))::get;
    return CellArrays.join(
        kind, shape, unpacker, index -> variablesAt(address(addresses.get(), index), depth + 1));
  }

  private static long address(ElementStore addresses, int index) {
    return addresses
        .bufferOf(index)
        .order(ByteOrder.LITTLE_ENDIAN)
        .getLong(addresses.offsetOf(index));
  }

  /** Octave keeps a variable as a group of its "type" and its "value". */
  private List<Variable> octaveVariables(Hdf5Object variable, int depth) {
    DatasetBase typeName = member(variable, "type").dataset();
    if (!typeName.isScalar() || typeName.getSizeInBytes() > LONGEST_TYPE_NAME) {
      throw ElementType.unreadable("is damaged: its type has no name");
    }
    String type = String.valueOf(typeName.getData());
    Hdf5Object value = member(variable, "value");
    if (variable.has("OCTAVE_EMPTY_MATRIX")) {
      throw ElementType.unreadable("is empty");
    }
    if (type.matches(OCTAVE_NUMBERS)) {
      return List.of(array(value.dataset(), true));
    }
    if (type.equals("struct")) {
      return CellArrays.asFieldsOfStructArray(members(value, depth));
    }
    if (type.equals("scalar struct")) {
      return members(value, depth);
    }
    if (!type.equals("cell")) {
      throw ElementType.unreadable(
          "has Octave's type \"" + Spelling.excerpt(type) + "\"; save a full numeric matrix");
    }
    DatasetBase dims = member(value, "dims").dataset();
    if (dims.getSize() > MOST_AXES) {
      throw ElementType.unreadable("has more than " + MOST_AXES + " axes");
    }
    double[] lengths = Hdf5Types.of(dims.getDataType()).numbers(elements(dims)).toArray();
    List<Integer> shape = new ArrayList<>();
    for (int at = lengths.length - 2; at >= 0; at -= 2) {
      shape.add((int) lengths[at]);
    }
    // The elements are named _0, _1 and so on, padded with zeros to one length.
    List<Link> elements =
        value.members().entrySet().stream()
            .filter(entry -> entry.getKey().startsWith("_"))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList();
    return CellArrays.join(
        "cell or struct array",
        shape,
        unpacker,
        index -> variablesAt(resolve(value, elements.get(index), 0), depth + 1));
  }

  private Variable array(DatasetBase data, boolean isMatlab) {
    if (data.getHeader().getMessageOfType(DataTypeMessage.class).isMessageShared()) {
      throw ElementType.unreadable("has a named HDF5 datatype; save it with a plain one");
    }
    ElementType type = Hdf5Types.of(data.getDataType());
    String filter = new ChunkFilters(data.getHeader()).unknown().orElse(null);
    if (filter != null) {
      throw ElementType.unreadable(
          "is stored with the filter "
              + Spelling.excerpt(filter)
              + ", which irsd cannot undo; save it with gzip or without a filter");
    }
    List<Integer> shape = isMatlab ? matlabShape(data) : Ints.asList(data.getDimensions());
    return new Variable(
        "",
        shape,
        isMatlab ? Indexing.MATLAB : Indexing.ROW_MAJOR,
        type.isComplex(),
        () -> type.numbers(elements(data)));
  }

  private long resolve(Hdf5Object group, Link link, int hops) {
    if (link instanceof Hard hard) {
      return hard.address();
    }
    if (link instanceof External external) {
      throw ElementType.unreadable(
          "is a link to "
              + Spelling.excerpt(external.path() + " in " + external.file())
              + "; import that file");
    }
    String path = ((Soft) link).path();
    Hdf5Object at = path.startsWith("/") ? object(file.getAddress()) : group;
    for (String step : Splitter.on('/').omitEmptyStrings().split(path)) {
      Link next = step.equals(".") ? new Hard(at.getAddress()) : at.members().get(step);
      if (next == null || hops > DEEPEST) {
        throw ElementType.unreadable(
            "is a link to " + Spelling.excerpt(path) + ", which leads to nothing");
      }
      at = object(resolve(at, next, hops + 1));
    }
    return at.getAddress();
  }

  private Hdf5Object member(Hdf5Object group, String name) {
    return object(resolve(group, new Soft(name), 0));
  }

  private Hdf5Object object(long address) {
    return new Hdf5Object(file, address);
  }

  private ElementStore elements(DatasetBase data) {
    try {
      return DatasetBytes.read(file.getHdfBackingStorage(), data, unpacker);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault.getMessage(), fault);
    }
  }

  private static List<Integer> matlabShape(DatasetBase data) {
    return data.isScalar() ? List.of(1, 1) : Lists.reverse(Ints.asList(data.getDimensions()));
  }

  /** What cannot be read costs only itself. */
  private static List<Variable> orRefusal(Supplier<List<Variable>> reader) {
    try {
      return reader.get();
    } catch (InvalidInputException unreadable) {
      return List.of(Variable.refused("", unreadable.reason()));
    } catch (RuntimeException | StackOverflowError fault) {
      return List.of(Variable.refused("", describe(Throwables.getRootCause(fault))));
    }
  }

  private static String describe(Throwable cause) {
    String message = Spelling.excerpt(String.valueOf(cause.getMessage()));
    if (!(cause instanceof UnsupportedHdfException)) {
      return "is damaged: " + message;
    }
    if (message.contains("Virtual")) {
      return "is a virtual dataset; name one of its sources, or save a plain copy";
    }
    return message.contains("External Data")
        ? "keeps its values in external files; save a plain copy"
        : "uses a part of HDF5 that irsd cannot read: " + message;
  }
}
