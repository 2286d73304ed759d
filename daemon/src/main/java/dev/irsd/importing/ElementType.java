package dev.irsd.importing;

import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.numbers.ElementStore;
import dev.irsd.importing.internal.numbers.Numbers;
import dev.irsd.model.InvalidInputException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an array's element lies in bytes: one real number, or two that make a complex one.
 *
 * @param second null for a real number
 */
record ElementType(int bytes, Scalar first, @Nullable Scalar second, Units units) {

  /** Reads one number. */
  @FunctionalInterface
  interface Scalar {
    double read(ByteBuffer data, int at);

    default Scalar shifted(int offsetBytes) {
      return (data, at) -> read(data, at + offsetBytes);
    }
  }

  /** The bits of a binary floating-point number, from the lowest: mantissa, exponent and sign. */
  record FloatBits(int mantissaBits, int exponentBits, int bias, boolean hidesLeadingOne) {
    static final FloatBits HALF = new FloatBits(10, 5, 15, true);
    static final FloatBits SINGLE = new FloatBits(23, 8, 127, true);
    static final FloatBits DOUBLE = new FloatBits(52, 11, 1023, true);

    double value(BigInteger bits) {
      int fractionBits = hidesLeadingOne ? mantissaBits : mantissaBits - 1;
      int exponent = lowest(bits.shiftRight(mantissaBits), exponentBits).intValue();
      double fraction = Math.scalb(lowest(bits, fractionBits).doubleValue(), -fractionBits);
      double size;
      if (exponent == (1 << exponentBits) - 1) {
        size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
      } else {
        size = Math.scalb(exponent == 0 ? 2 * fraction : 1 + fraction, exponent - bias);
      }
      return bits.testBit(mantissaBits + exponentBits) ? -size : size;
    }
  }

  static ElementType real(int bytes, Scalar number) {
    return new ElementType(bytes, number, null, Units.RE_IM);
  }

  /** A record with two fields whose names say that they make a complex number. */
  static ElementType ofFields(int bytes, Map<String, Scalar> fields) {
    List<ElementType> pairs = new ArrayList<>();
    fields.forEach(
        (firstName, first) ->
            fields.forEach(
                (secondName, second) -> {
                  if (firstName.equalsIgnoreCase("r") && secondName.equalsIgnoreCase("i")) {
                    pairs.add(new ElementType(bytes, first, second, Units.RE_IM));
                  }
                  for (Units units : Units.values()) {
                    if (units.isNamedBy(firstName, secondName)) {
                      pairs.add(new ElementType(bytes, first, second, units));
                    }
                  }
                }));
    if (pairs.size() != 1) {
      throw unreadable(
          "has the numeric fields "
              + Spelling.excerpt(fields.keySet().toString())
              + ", not one pair such as real and imag");
    }
    return pairs.get(0);
  }

  /** A reader keeps the reason as its variable's refusal. */
  static InvalidInputException unreadable(String reason) {
    return new InvalidInputException("array", reason);
  }

  static Scalar integer(int bytes, ByteOrder order, boolean isSigned, int lowestBit, int bits) {
    if (lowestBit == 0 && bits == Byte.SIZE * bytes && bytes < Long.BYTES) {
      int unused = Long.SIZE - bits;
      return (data, at) -> {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
          value =
              value << 8
                  | (data.get(at + (order == ByteOrder.BIG_ENDIAN ? i : bytes - 1 - i)) & 0xff);
        }
        return (double) (isSigned ? (value << unused) >> unused : value);
      };
    }
    return (data, at) -> {
      BigInteger value = lowest(unsigned(data, at, bytes, order).shiftRight(lowestBit), bits);
      boolean isNegative = isSigned && value.testBit(bits - 1);
      return (isNegative ? value.subtract(BigInteger.ONE.shiftLeft(bits)) : value).doubleValue();
    };
  }

  static Scalar floating(int bytes, ByteOrder order, FloatBits format) {
    if (bytes == Double.BYTES && format.equals(FloatBits.DOUBLE)) {
      return (data, at) -> data.order(order).getDouble(at);
    }
    if (bytes == Float.BYTES && format.equals(FloatBits.SINGLE)) {
      return (data, at) -> data.order(order).getFloat(at);
    }
    return (data, at) -> format.value(unsigned(data, at, bytes, order));
  }

  boolean isComplex() {
    return second != null;
  }

  Numbers numbers(ElementStore store) {
    return new Numbers(
        store.count(),
        (index, parts, at) -> {
          ByteBuffer data = store.bufferOf(index);
          int offset = store.offsetOf(index);
          units.write(
              first.read(data, offset), second == null ? 0 : second.read(data, offset), parts, at);
        });
  }

  private static BigInteger unsigned(ByteBuffer data, int at, int bytes, ByteOrder order) {
    byte[] highestFirst = new byte[bytes];
    for (int i = 0; i < bytes; i++) {
      highestFirst[i] = data.get(at + (order == ByteOrder.BIG_ENDIAN ? i : bytes - 1 - i));
    }
    return new BigInteger(1, highestFirst);
  }

  private static BigInteger lowest(BigInteger value, int bits) {
    return value.subtract(value.shiftRight(bits).shiftLeft(bits));
  }
}
