package dev.irsd.grpc;

import com.google.protobuf.ByteString;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Holds every request but a frame to a size that cannot fill the heap once it is parsed. A
 * marshaller that throws would end the call with no reason given, so it returns a marker instead.
 */
final class SmallRequests<Q, A> implements MethodDescriptor.Marshaller<Q>, ServerCallHandler<Q, A> {
  private static final int MAX_BYTES = 1 << 20;
  private static final Status REFUSAL =
      Status.INVALID_ARGUMENT.withDescription(
          "the request is damaged, or larger than the limit of " + MAX_BYTES + " bytes");

  private final MethodDescriptor.Marshaller<Q> parser;
  private final ServerCallHandler<Q, A> handler;

  /** A message with only field 2047, which none of ours has. */
  private final Q unreadable;

  private SmallRequests(MethodDescriptor.Marshaller<Q> parser, ServerCallHandler<Q, A> handler) {
    this.parser = parser;
    this.handler = handler;
    this.unreadable = parser.parse(ByteString.fromHex("f87f00").newInput());
  }

  static <Q, A> ServerMethodDefinition<Q, A> to(
      MethodDescriptor<Q, A> method, ServerCallHandler<Q, A> handler) {
    SmallRequests<Q, A> guard = new SmallRequests<>(method.getRequestMarshaller(), handler);
    return ServerMethodDefinition.create(
        method.toBuilder(guard, method.getResponseMarshaller()).build(), guard);
  }

  @Override
  public InputStream stream(Q value) {
    return parser.stream(value);
  }

  @Override
  public Q parse(InputStream message) {
    try {
      byte[] bytes = message.readNBytes(MAX_BYTES + 1);
      return bytes.length > MAX_BYTES ? unreadable : parser.parse(new ByteArrayInputStream(bytes));
    } catch (IOException | StatusRuntimeException damaged) {
      return unreadable;
    }
  }

  @Override
  public ServerCall.Listener<Q> startCall(ServerCall<Q, A> call, Metadata headers) {
    ServerCall.Listener<Q> listener = handler.startCall(call, headers);
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(listener) {
      private boolean refused;

      @Override
      public void onMessage(Q message) {
        if (refused) {
          return;
        }
        refused = unreadable.equals(message);
        if (!refused) {
          listener.onMessage(message);
        } else if (listener instanceof Occupant occupant) {
          occupant.finish(REFUSAL);
        } else {
          call.close(REFUSAL, new Metadata());
        }
      }

      @Override
      public void onHalfClose() {
        if (!refused) {
          listener.onHalfClose();
        }
      }
    };
  }
}
