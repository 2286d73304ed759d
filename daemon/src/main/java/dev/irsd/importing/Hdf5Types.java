package dev.irsd.importing;

import dev.irsd.importing.ElementType.FloatBits;
import dev.irsd.importing.ElementType.Scalar;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Says how to read the elements of an HDF5 datatype, or why they are no numbers. */
final class Hdf5Types {
  private static final int IMPLIED_LEADING_ONE = 2;
  private static final int LONGEST_NUMBER_BYTES = 32;

  private Hdf5Types() {}

  static ElementType of(DataType type) {
    if (type instanceof CompoundDataType compound) {
      Map<String, Scalar> fields = new LinkedHashMap<>();
      for (CompoundDataMember member : compound.getMembers()) {
        int[] shape = member.getDimensionSize();
        scalar(member.getDataType())
            .filter(field -> shape == null || shape.length == 0)
            .ifPresent(field -> fields.put(member.getName(), field.shifted(member.getOffset())));
      }
      return ElementType.ofFields(type.getSize(), fields);
    }
    return ElementType.real(
        type.getSize(),
        scalar(type).orElseThrow(() -> ElementType.unreadable("holds " + contents(type))));
  }

  private static Optional<Scalar> scalar(DataType type) {
    if (type.getSize() > LONGEST_NUMBER_BYTES) {
      return Optional.empty();
    }
    if (type instanceof FixedPoint integer) {
      return Optional.of(
          ElementType.integer(
              type.getSize(),
              integer.getByteOrder(),
              integer.isSigned(),
              integer.getBitOffset(),
              integer.getBitPrecision()));
    }
    if (type instanceof FloatingPoint number
        && number.getMantissaLocation() == 0
        && number.getExponentLocation() == number.getMantissaSize()
        && number.getSignLocation() == number.getMantissaSize() + number.getExponentSize()) {
      FloatBits format =
          new FloatBits(
              number.getMantissaSize(),
              number.getExponentSize(),
              number.getExponentBias(),
              number.getMantissaNormalization() == IMPLIED_LEADING_ONE);
      return Optional.of(ElementType.floating(type.getSize(), number.getByteOrder(), format));
    }
    // This is how h5py writes booleans.
    if (type instanceof EnumDataType names
        && names.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"))) {
      return scalar(names.getBaseType());
    }
    return Optional.empty();
  }

  private static String contents(DataType type) {
    if (type instanceof Reference) {
      return "references to other objects, not numbers";
    }
    if (type instanceof StringData || type instanceof VariableLength) {
      return "text or lists of varying length, not numbers";
    }
    return "elements of the HDF5 type " + type.getClass().getSimpleName() + ", not plain numbers";
  }
}
