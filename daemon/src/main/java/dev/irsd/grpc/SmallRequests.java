package dev.irsd.grpc;

import com.google.protobuf.ByteString;
import io.grpc.BindableService;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Ends a call whose request is damaged, or is refused by its {@link RequestBudget.SizeTracer} while
 * it arrives. A marshaller that throws would end the call with no reason given, so it returns a
 * marker instead.
 */
final class SmallRequests<Q, A> implements MethodDescriptor.Marshaller<Q>, ServerCallHandler<Q, A> {
  private static final Status DAMAGED =
      Status.INVALID_ARGUMENT.withDescription("the request is damaged");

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

  /** Guards every method of a service. */
  static ServerServiceDefinition to(BindableService service) {
    ServerServiceDefinition plain = service.bindService();
    return serviceOf(
        plain.getServiceDescriptor(),
        plain.getMethods().stream().<ServerMethodDefinition<?, ?>>map(SmallRequests::to).toList());
  }

  /** The described service, with methods whose marshallers differ from the generated ones. */
  static ServerServiceDefinition serviceOf(
      ServiceDescriptor generated, List<ServerMethodDefinition<?, ?>> methods) {
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(generated.getName())
            .setSchemaDescriptor(generated.getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(service::addMethod);
    return service.build();
  }

  private static <Q, A> ServerMethodDefinition<Q, A> to(ServerMethodDefinition<Q, A> method) {
    return to(method.getMethodDescriptor(), method.getServerCallHandler());
  }

  @Override
  public InputStream stream(Q value) {
    return parser.stream(value);
  }

  @Override
  public Q parse(InputStream message) {
    try {
      byte[] bytes = message.readNBytes(RequestBudget.MAX_REQUEST_BYTES + 1);
      return bytes.length > RequestBudget.MAX_REQUEST_BYTES
          ? unreadable
          : parser.parse(new ByteArrayInputStream(bytes));
    } catch (IOException | StatusRuntimeException damaged) {
      return unreadable;
    }
  }

  @Override
  public ServerCall.Listener<Q> startCall(ServerCall<Q, A> call, Metadata headers) {
    ServerCall.Listener<Q> listener = handler.startCall(call, headers);
    RequestBudget.SizeTracer tracer = RequestBudget.tracerOfThisCall();
    if (listener instanceof ExclusiveCall exclusiveCall) {
      tracer.limitAlone(call, exclusiveCall::finish);
    } else {
      tracer.limitWithOthers(call, status -> call.close(status, new Metadata()));
    }
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(listener) {
      @Override
      public void onMessage(Q message) {
        if (unreadable.equals(message)) {
          tracer.refuse(DAMAGED);
        } else if (!tracer.hasRefused()) {
          listener.onMessage(message);
        }
      }

      @Override
      public void onCancel() {
        // Reflection would close the refused call a second time, which throws.
        if (!tracer.hasRefused() || listener instanceof ExclusiveCall) {
          listener.onCancel();
        }
      }

      @Override
      public void onHalfClose() {
        if (!tracer.hasRefused()) {
          listener.onHalfClose();
        }
      }
    };
  }
}
