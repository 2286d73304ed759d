package dev.irsd.grpc;

import dev.irsd.codebook.Codebook;
import dev.irsd.codec.internal.RecentEstimates;
import dev.irsd.codec.internal.SampleBytes;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.internal.GuardedProbe;
import dev.irsd.control.internal.runs.Run;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.control.internal.runs.RunView;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.probing.Estimate;
import dev.irsd.probing.Probe;
import dev.irsd.probing.Sounding;
import dev.irsd.probing.SoundingPlan;
import dev.irsd.v1.ChannelEstimate;
import dev.irsd.v1.ProbeStep;
import dev.irsd.v1.SampleFormat;
import dev.irsd.v1.SoundRequest;
import dev.irsd.v1.SoundResponse;
import dev.irsd.v1.SurfaceModes;
import dev.irsd.v1.SweepPlan;
import dev.irsd.v1.SweepRequest;
import dev.irsd.v1.SweepResponse;
import dev.irsd.v1.SweepResult;
import io.grpc.Status;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slf4j.Logger;

/** The scripts of Sound and Sweep, and what SearchPower shares. Switches run on the slot thread. */
record ProbingCalls(
    Codebook codebook,
    SlotLoop loop,
    LiveInputs live,
    RecentEstimates estimates,
    RunTracker runs,
    Logger log) {

  SoundResponse sound(ScriptedCall<SoundRequest, SoundResponse> scriptedCall) {
    SoundRequest first = scriptedCall.receive();
    expect(first.hasPlan(), "plan");
    dev.irsd.v1.SoundingPlan asked = first.getPlan();
    SoundingPlan plan =
        new SoundingPlan(
            asked.getReceiverIdsList(),
            asked.getAntennas(),
            soundedModes(asked),
            asked.getScheduleList().stream().map(state -> Modes.of(state.getModesList())).toList(),
            asked.getRepeats(),
            !asked.getIgnoreOpposites());
    Sounding sounding = new Sounding(codebook, plan);
    GuardedProbe probe =
        probe(
            scriptedCall,
            step -> {
              scriptedCall.send(SoundResponse.newBuilder().setStep(step).build());
              SoundRequest reply = scriptedCall.receive();
              expect(reply.hasChannel(), "channel");
              if (!reply.getChannel().isEmpty()) {
                SampleBytes.checkLength(
                    "channel",
                    reply.getChannel(),
                    asked.getSampleFormat(),
                    "[receivers, antennas]",
                    plan.receiverIds().size(),
                    plan.antennas());
              }
              return SampleBytes.decode(reply.getChannel(), asked.getSampleFormat());
            });
    Run run =
        runs.begin(
            RunView.Kind.SOUNDING,
            plan.receiverIds().stream()
                .map(id -> new RunView.Receiver(id, Double.NaN, false))
                .toList());
    Estimate estimate = follow(run, () -> sounding.run(run.watching(probe)));
    run.end(RunView.Phase.FINISHED, describe(estimate));
    estimates.keep(estimate, asked.getStrongest() == 0);
    note(
        "sounded "
            + estimate.modes().size()
            + " modes in "
            + estimate.measurements()
            + " measurements");
    return SoundResponse.newBuilder()
        .setEstimate(
            ChannelEstimate.newBuilder()
                .addAllModes(estimate.modes())
                .setDirect(
                    SampleBytes.encode(
                        estimate.channels().direct(), SampleFormat.SAMPLE_FORMAT_COMPLEX128))
                .setTiles(
                    SampleBytes.encode(
                        estimate.channels().reflected(), SampleFormat.SAMPLE_FORMAT_COMPLEX128))
                .addAllCsiErrorVariances(estimate.variances())
                .addAllFitsDb(estimate.fitsDb())
                .setMeasurements(estimate.measurements()))
        .build();
  }

  /** The measurements stay with the client, which only says when one ends. */
  SweepResponse sweep(ScriptedCall<SweepRequest, SweepResponse> call) {
    SweepRequest first = call.receive();
    expect(first.hasPlan(), "plan");
    SweepPlan plan = first.getPlan();
    check(plan);
    GuardedProbe probe =
        probe(
            call,
            step -> {
              call.send(SweepResponse.newBuilder().setStep(step).build());
              SweepRequest reply = call.receive();
              expect(reply.hasMeasured(), "measured");
              return new double[reply.getMeasured() ? 1 : 0];
            });
    Run run = runs.beginSweep(plan.getStatesList().stream().distinct().limit(2).count() < 2);
    SweepResponse result = follow(run, () -> sweep(plan, probe, run));
    run.end(RunView.Phase.FINISHED, "");
    return result;
  }

  private SweepResponse sweep(SweepPlan plan, GuardedProbe probe, Run run) {
    Probe watched = run.watching(probe);
    for (SurfaceModes state : plan.getStatesList()) {
      watched.measure(Modes.of(state.getModesList()), plan.getStatesCount());
    }
    if (plan.hasLeaveAt()) {
      probe.leaveAt(Modes.of(plan.getLeaveAt().getModesList()));
    }
    note(plan.getStatesCount() == 0 ? "set a state" : "swept " + plan.getStatesCount() + " states");
    return SweepResponse.newBuilder().setResult(SweepResult.getDefaultInstance()).build();
  }

  /** Does the work, and ends the run with the cause if the work throws. */
  static <T> T follow(Run run, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException fault) {
      Status status = Status.fromThrowable(fault);
      if (status.getCode() == Status.Code.ABORTED || status.getCode() == Status.Code.CANCELLED) {
        run.end(RunView.Phase.STOPPED, "");
      } else {
        run.end(
            RunView.Phase.FAILED, Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
      }
      throw fault;
    }
  }

  private static String describe(Estimate estimate) {
    return String.format(
        Locale.ROOT,
        "It estimated the channels of %d modes. The worst receiver's readings lie %.1f dB above what the estimate leaves unexplained.",
        estimate.modes().size(),
        Collections.min(estimate.fitsDb()));
  }

  private void check(SweepPlan plan) {
    int fewest = plan.hasLeaveAt() ? 0 : 1;
    Limits.checkRange("states", plan.getStatesCount(), fewest, Sounding.MOST_MEASUREMENTS);
    for (int index = 0; index < plan.getStatesCount(); index++) {
      check("states[" + index + "]", plan.getStates(index));
    }
    if (plan.hasLeaveAt()) {
      check("leave_at", plan.getLeaveAt());
    }
  }

  private void check(String place, SurfaceModes state) {
    int tiles = codebook.layout().tiles();
    int modes = codebook.modes();
    if (state.getModesCount() != tiles
        || state.getModesList().stream().anyMatch(mode -> mode < 0 || mode >= modes)) {
      throw new InvalidInputException(
          place, "must give each of the " + tiles + " tiles a mode from 0 to " + (modes - 1));
    }
  }

  private List<Integer> soundedModes(dev.irsd.v1.SoundingPlan plan) {
    if (plan.getStrongest() == 0) {
      return candidates(plan.getModesList());
    }
    if (plan.getModesCount() > 0) {
      throw new InvalidInputException("strongest", "cannot be given together with modes");
    }
    Limits.checkCount("strongest", plan.getStrongest(), Limits.MAX_MODES);
    return estimates.survey().strongestModes(plan.getStrongest());
  }

  List<Integer> candidates(List<Integer> listed) {
    ModeAxis axis = ModeAxis.of(codebook.modes(), listed);
    return IntStream.range(0, axis.size()).mapToObj(axis::modeAt).toList();
  }

  GuardedProbe probe(ScriptedCall<?, ?> scriptedCall, Function<ProbeStep, double[]> radio) {
    return new GuardedProbe(
        loop,
        live,
        codebook.modes(),
        new GuardedProbe.Client() {
          @Override
          public double[] measure(int index, int planned, Modes state) {
            return radio.apply(
                ProbeStep.newBuilder()
                    .setIndex(index)
                    .setPlanned(planned)
                    .addAllModes(state.toList())
                    .build());
          }

          @Override
          public void pause(long durationNs) {
            scriptedCall.pause(durationNs);
          }
        });
  }

  void note(String deed) {
    log.info("a client {}", deed);
    loop.journal().event("client", deed);
  }

  static void expect(boolean present, String field) {
    if (!present) {
      throw new InvalidInputException(
          field, "was expected: a plan comes first, and then one answer to each step");
    }
  }
}
