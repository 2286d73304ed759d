package dev.irsd.codec.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.irsd.model.InvalidInputException;
import dev.irsd.v1.SampleFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Complex arrays as little-endian bytes. */
public final class SampleBytes {
  private SampleBytes() {}

  static boolean fitFloats(double[] parts) {
    for (double part : parts) {
      if ((float) part != part) {
        return false;
      }
    }
    return true;
  }

  public static ByteString encode(double[] parts, SampleFormat format) {
    int width = bytesAPart(format);
    ByteBuffer bytes = ByteBuffer.allocate(parts.length * width).order(ByteOrder.LITTLE_ENDIAN);
    if (width == Double.BYTES) {
      bytes.asDoubleBuffer().put(parts);
    } else {
      for (int i = 0; i < parts.length; i++) {
        bytes.putFloat(i * Float.BYTES, (float) parts[i]);
      }
    }
    return UnsafeByteOperations.unsafeWrap(bytes.array());
  }

  public static void checkLength(
      String field, ByteString data, SampleFormat format, String axes, int... shape) {
    long needed = 2L * bytesAPart(format);
    for (int length : shape) {
      needed *= length;
    }
    if (data.size() != needed) {
      throw new InvalidInputException(
          field,
          "has "
              + data.size()
              + " bytes, but "
              + axes
              + " = "
              + Arrays.toString(shape)
              + " in complex"
              + 16 * bytesAPart(format)
              + " needs "
              + needed);
    }
  }

  public static double[] decode(ByteString data, SampleFormat format) {
    ByteBuffer bytes = data.asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
    int width = bytesAPart(format);
    double[] parts = new double[data.size() / width];
    if (width == Double.BYTES) {
      bytes.asDoubleBuffer().get(parts);
    } else {
      for (int i = 0; i < parts.length; i++) {
        parts[i] = bytes.getFloat(i * Float.BYTES);
      }
    }
    return parts;
  }

  private static int bytesAPart(SampleFormat format) {
    return switch (format) {
      case SAMPLE_FORMAT_COMPLEX64 -> Float.BYTES;
      case SAMPLE_FORMAT_COMPLEX128 -> Double.BYTES;
      case UNRECOGNIZED ->
          throw new InvalidInputException("sample_format", "must be COMPLEX64 or COMPLEX128");
    };
  }
}
