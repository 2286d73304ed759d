package dev.irsd.grpc;

import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;

/** Holds every request but a frame to a size that cannot fill the heap once it is parsed. */
record SmallRequests<Q>(MethodDescriptor.Marshaller<Q> parser)
    implements MethodDescriptor.Marshaller<Q> {
  static final int MAX_BYTES = 1 << 20;

  static <Q, A> MethodDescriptor<Q, A> on(MethodDescriptor<Q, A> method) {
    return method.toBuilder(
            new SmallRequests<>(method.getRequestMarshaller()), method.getResponseMarshaller())
        .build();
  }

  @Override
  public InputStream stream(Q value) {
    return parser.stream(value);
  }

  @Override
  public Q parse(InputStream message) {
    try {
      byte[] bytes = message.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw Status.RESOURCE_EXHAUSTED
            .withDescription("the request is larger than the limit of " + MAX_BYTES + " bytes")
            .asRuntimeException();
      }
      return parser.parse(new java.io.ByteArrayInputStream(bytes));
    } catch (IOException fault) {
      throw Status.INVALID_ARGUMENT.withCause(fault).asRuntimeException();
    }
  }
}
