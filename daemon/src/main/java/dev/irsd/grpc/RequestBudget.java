package dev.irsd.grpc;

import dev.irsd.control.LogThrottle;
import dev.irsd.net.Addresses;
import io.grpc.Context;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Limits the memory that requests other than frames take, each alone and all together. gRPC has one
 * size limit for the whole server, which frames need large, and it collects a message before a
 * marshaller sees it. Only a tracer is told of the bytes as they come. For the network thread.
 */
final class RequestBudget extends ServerStreamTracer.Factory {
  static final int MAX_REQUEST_BYTES = 1 << 20;
  static final int SHARED_BYTES = 4 << 20;

  /** Of reflection. Each can leave a whole flow window unread, of which no tracer is told. */
  static final int MOST_STREAMS = 16;

  /** So that usual requests pass while large ones have used up the budget. */
  private static final int FREE_BYTES = 4 << 10;

  private static final Context.Key<SizeTracer> TRACER = Context.key("irsd-request-size");
  private static final Status TOO_LARGE =
      Status.INVALID_ARGUMENT.withDescription(
          "the request is larger than the limit of " + MAX_REQUEST_BYTES + " bytes");
  private static final Status TOO_MANY =
      Status.RESOURCE_EXHAUSTED.withDescription(
          "the open requests together are larger than the limit of " + SHARED_BYTES + " bytes");
  private static final Status TOO_MANY_STREAMS =
      Status.RESOURCE_EXHAUSTED.withDescription(
          MOST_STREAMS + " reflection calls are open already");

  private final LogThrottle refusals;
  private long takenBytes;
  private int openStreams;

  RequestBudget(LogThrottle refusals) {
    this.refusals = refusals;
  }

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new SizeTracer();
  }

  static SizeTracer tracerOfThisCall() {
    return Objects.requireNonNull(TRACER.get());
  }

  /** Counts one call's bytes. It does nothing until it is given a limit. */
  final class SizeTracer extends ServerStreamTracer {
    private @Nullable Consumer<Status> end;
    private String caller = "";
    private boolean isShared;
    private boolean sendsMany;
    private boolean refused;
    private long wireBytes;
    private long inflatedBytes;
    private long chargedBytes;

    /** For the one call that has the surface, which others' requests must not be able to end. */
    void limitAlone(ServerCall<?, ?> call, Consumer<Status> end) {
      this.end = end;
      this.sendsMany = !call.getMethodDescriptor().getType().clientSendsOneMessage();
      this.caller =
          call.getMethodDescriptor().getBareMethodName()
              + " from "
              + Addresses.describe(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR));
    }

    /** For any other call. */
    void limitWithOthers(ServerCall<?, ?> call, Consumer<Status> end) {
      limitAlone(call, end);
      isShared = true;
      if (sendsMany && ++openStreams > MOST_STREAMS) {
        refuse(TOO_MANY_STREAMS);
      }
    }

    boolean hasRefused() {
      return refused;
    }

    void refuse(Status status) {
      if (!refused && end != null) {
        refused = true;
        refusals.log(() -> "refused " + caller + ": " + status.getDescription());
        end.accept(status);
      }
    }

    @Override
    public Context filterContext(Context context) {
      return context.withValue(TRACER, this);
    }

    @Override
    public void inboundMessage(int number) {
      // A call's only request may be kept for as long as the call is open.
      if (sendsMany) {
        forget();
      }
    }

    @Override
    public void inboundWireSize(long bytes) {
      wireBytes += bytes;
      if (refused && isShared && wireBytes > 2L * SHARED_BYTES) {
        // The refusal is stuck behind replies that the client does not read. gRPC now resets.
        throw TOO_LARGE.asRuntimeException();
      }
      check();
    }

    @Override
    public void inboundUncompressedSize(long bytes) {
      inflatedBytes += bytes;
      check();
    }

    @Override
    public void streamClosed(Status status) {
      end = null;
      forget();
      if (isShared && sendsMany) {
        openStreams--;
      }
    }

    private void forget() {
      takenBytes -= chargedBytes;
      chargedBytes = 0;
      wireBytes = 0;
      inflatedBytes = 0;
    }

    private void check() {
      if (end == null) {
        return;
      }
      long bytes = Math.max(wireBytes, inflatedBytes);
      long more = isShared ? Math.max(0, bytes - FREE_BYTES) - chargedBytes : 0;
      chargedBytes += more;
      takenBytes += more;
      if (bytes > MAX_REQUEST_BYTES) {
        refuse(TOO_LARGE);
      } else if (more > 0 && takenBytes > SHARED_BYTES) {
        refuse(TOO_MANY);
      }
    }
  }
}
