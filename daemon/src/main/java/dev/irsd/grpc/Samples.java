package dev.irsd.grpc;

import com.google.protobuf.ByteString;
import dev.irsd.codec.internal.SampleBytes;
import dev.irsd.v1.SampleFormat;

/** Complex arrays as little-endian bytes. */
public final class Samples {
  private Samples() {}

  public static ByteString encode(double[] parts, SampleFormat format) {
    return SampleBytes.encode(parts, format);
  }
}
