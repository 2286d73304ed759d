package dev.irsd.cli.internal.bench;

import dev.irsd.grpc.DaemonClient;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.ProbeStep;
import dev.irsd.v1.SurfaceModes;
import dev.irsd.v1.SweepPlan;
import dev.irsd.v1.SweepRequest;
import dev.irsd.v1.SweepResponse;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One run's calls to the daemon. They have no deadline, so an instrument may take its time. */
record Session(
    DaemonClient client,
    SurfaceCells surface,
    List<String> receivers,
    StepReader reader,
    Progress progress,
    BooleanSupplier stopAsked) {
  /** How many readings of the starting and of the best pattern give the gain. */
  static final int CHECK_READINGS = 3;

  /** Keeps a plan well below the daemon's limit on one message. */
  private static final int MOST_MODES_A_CALL = 1 << 16;

  /** How one of the daemon's stepping calls speaks. */
  interface Script<Q, A> {
    Q plan();

    /** Null for the last message. */
    @Nullable ProbeStep stepOf(A said);

    /** No readings say that the step was missed. */
    Q answer(List<Reading> readings);

    /** Whether a refusal after the last step is the daemon's verdict on the readings. */
    default boolean judgesAtTheEnd() {
      return false;
    }

    /** A clause for the line of progress. */
    default String detail(A said) {
      return "";
    }
  }

  /** A run whose readings are of no use, so that resuming it would fail again. */
  static final class Unusable extends IOException {
    Unusable(String reason, Throwable cause) {
      super(reason, cause);
    }
  }

  static ControllerGrpc.ControllerBlockingV2Stub stubOf(DaemonClient client) {
    return ControllerGrpc.newBlockingV2Stub(client.channel())
        .withMaxInboundMessageSize(Integer.MAX_VALUE);
  }

  ControllerGrpc.ControllerBlockingV2Stub stub() {
    return stubOf(client);
  }

  /** Reads one state a few times, whether or not a stop was asked for. */
  void check(LogRow.Kind kind, Modes state) throws IOException, InterruptedException {
    sweep(kind, Collections.nCopies(CHECK_READINGS, state), 0, CHECK_READINGS);
  }

  /** Reads the states as the steps from {@code first} on, of so many in all. */
  void sweep(LogRow.Kind kind, List<Modes> states, int first, int inAll)
      throws IOException, InterruptedException {
    int inOneCall = MOST_MODES_A_CALL / surface.layout().tiles();
    for (int from = 0; from < states.size(); from += inOneCall) {
      SweepPlan.Builder plan = SweepPlan.newBuilder();
      states.stream()
          .skip(from)
          .limit(inOneCall)
          .forEach(state -> plan.addStatesBuilder().addAllModes(state.toList()));
      if (converse(kind, stub().sweep(), new SweepScript(plan.build(), first + from, inAll))
          .isEmpty()) {
        return;
      }
    }
  }

  /** Sets a state, and leaves no hold. */
  void leaveAt(Modes state) throws IOException, InterruptedException {
    SweepPlan plan =
        SweepPlan.newBuilder()
            .setLeaveAt(SurfaceModes.newBuilder().addAllModes(state.toList()))
            .build();
    converse(LogRow.Kind.BEST, stub().sweep(), new SweepScript(plan, 0, 0));
  }

  /** Returns the last message, once the surface is free again. A stopped call may have none. */
  <Q, A> Optional<A> converse(LogRow.Kind kind, BlockingClientCall<Q, A> call, Script<Q, A> script)
      throws IOException, InterruptedException {
    boolean hasStopped = false;
    boolean hasAnsweredAll = false;
    try {
      call.write(script.plan());
      for (A said = call.read(); said != null; said = call.read()) {
        ProbeStep step = script.stepOf(said);
        if (step == null) {
          reader.settle(true);
          call.read();
          return Optional.of(said);
        }
        reader.arriveAt(step.getIndex());
        if (kind == LogRow.Kind.STEP && stopAsked.getAsBoolean()) {
          hasStopped = true;
          call.halfClose();
        } else {
          call.write(answer(kind, call, script, said, step));
          hasAnsweredAll = step.getIndex() + 1 >= step.getPlanned();
        }
      }
      throw new IOException("the daemon ended the call with no result");
    } catch (StatusException fault) {
      Status.Code code = fault.getStatus().getCode();
      if (hasStopped && code == Status.Code.ABORTED) {
        return Optional.empty();
      }
      if (code == Status.Code.INVALID_ARGUMENT) {
        throw new InvalidInputException(
            "refused", String.valueOf(fault.getStatus().getDescription()));
      }
      throw hasAnsweredAll && code == Status.Code.FAILED_PRECONDITION && script.judgesAtTheEnd()
          ? new Unusable(client.explain(fault), fault)
          : new IOException(client.explain(fault), fault);
    } finally {
      call.cancel("the run has ended", null);
      reader.settle(false);
    }
  }

  private <Q, A> Q answer(
      LogRow.Kind kind, BlockingClientCall<Q, A> call, Script<Q, A> script, A said, ProbeStep step)
      throws IOException, InterruptedException {
    try {
      StepReader.Taken taken = reader.read(kind, step.getIndex(), Modes.of(step.getModesList()));
      if (kind == LogRow.Kind.STEP) {
        progress.step(
            step.getIndex() + 1, step.getPlanned(), taken.isFromLog(), script.detail(said));
      }
      return script.answer(taken.readings());
    } catch (IOException fault) {
      // Ending in order lets a search set its best state before this command, and its daemon, end.
      call.halfClose();
      try {
        call.read();
        call.read();
      } catch (StatusException aborted) {
        fault.addSuppressed(aborted);
      }
      throw fault;
    }
  }

  private record SweepScript(SweepPlan states, int first, int inAll)
      implements Script<SweepRequest, SweepResponse> {
    @Override
    public SweepRequest plan() {
      return SweepRequest.newBuilder().setPlan(states).build();
    }

    @Override
    public @Nullable ProbeStep stepOf(SweepResponse said) {
      ProbeStep step = said.getStep();
      return said.hasStep()
          ? step.toBuilder().setIndex(first + step.getIndex()).setPlanned(inAll).build()
          : null;
    }

    @Override
    public SweepRequest answer(List<Reading> readings) {
      return SweepRequest.newBuilder().setMeasured(!readings.isEmpty()).build();
    }
  }
}
