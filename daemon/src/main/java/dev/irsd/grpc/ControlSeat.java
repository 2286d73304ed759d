package dev.irsd.grpc;

import dev.irsd.control.LogThrottle;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.control.internal.runs.RunView;
import dev.irsd.net.Addresses;
import dev.irsd.v1.Decision;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Gives the surface to one client at a time. Only the network thread fills the seat. */
final class ControlSeat {
  static final Status STOPPING = Status.UNAVAILABLE.withDescription("irsd is stopping");

  private final SlotLoop loop;
  private final RunTracker runs;
  private final LogThrottle arrivals;
  private final LogThrottle departures;
  private final LogThrottle refusals;
  private final AtomicReference<@Nullable ExclusiveCall> holder = new AtomicReference<>();
  private volatile boolean closed;

  ControlSeat(SlotLoop loop, RunTracker runs, LongSupplier nanoClock, Logger log) {
    this.loop = loop;
    this.runs = runs;
    this.arrivals = new LogThrottle(nanoClock, log::info);
    this.departures = new LogThrottle(nanoClock, log::info);
    this.refusals = new LogThrottle(nanoClock, log::warn);
  }

  ServerCallHandler<CheckedFrame, Decision> control(SurfaceNotices notices) {
    return (call, headers) ->
        seat(call, null, client -> new ControlStream(call, loop, notices, client, this::vacate));
  }

  <Q, A> ServerCallHandler<Q, A> scriptedCall(
      RunView.Kind kind, Function<ScriptedCall<Q, A>, A> script) {
    return (call, headers) ->
        seat(call, kind, client -> new ScriptedCall<>(call, client, this::vacate, script));
  }

  private <Q, O extends ServerCall.Listener<Q> & ExclusiveCall> ServerCall.Listener<Q> seat(
      ServerCall<Q, ?> call, RunView.@Nullable Kind kind, Function<String, O> exclusiveCall) {
    String client = Addresses.describe(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR));
    String rival = client();
    if (!rival.isEmpty()) {
      String reason = "the surface is taken by the client at " + rival;
      refusals.log(() -> "refused " + client + ": " + reason);
      call.close(Status.ALREADY_EXISTS.withDescription(reason), new Metadata());
      return new ServerCall.Listener<>() {};
    }
    O stream = exclusiveCall.apply(client);
    runs.admit(client, kind);
    holder.set(stream);
    arrivals.log(() -> client + " controls the surface");
    stream.open();
    if (closed) {
      stream.finish(STOPPING);
    }
    return stream;
  }

  /** The controlling client's address, or empty. */
  String client() {
    ExclusiveCall stream = holder.get();
    return stream == null ? "" : stream.client();
  }

  /** Takes no more frames, and ends the stream when those already taken are answered. */
  void close() {
    closed = true;
    ExclusiveCall stream = holder.get();
    if (stream != null) {
      stream.finish(STOPPING);
    }
  }

  private void vacate(ExclusiveCall stream) {
    holder.compareAndSet(stream, null);
    departures.log(() -> stream.client() + " has left");
  }
}
