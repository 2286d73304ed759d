package dev.irsd.grpc;

import com.google.common.primitives.Doubles;
import dev.irsd.control.internal.GuardedProbe;
import dev.irsd.control.internal.runs.Run;
import dev.irsd.control.internal.runs.RunView;
import dev.irsd.model.InvalidInputException;
import dev.irsd.probing.internal.power.CellValues;
import dev.irsd.probing.internal.power.ModelCheck;
import dev.irsd.probing.internal.power.Search;
import dev.irsd.probing.internal.power.Targets;
import dev.irsd.v1.ModelVerdict;
import dev.irsd.v1.PowerSearchMethod;
import dev.irsd.v1.PowerSearchPlan;
import dev.irsd.v1.PowerSearchProgress;
import dev.irsd.v1.PowerSearchResult;
import dev.irsd.v1.SearchPowerRequest;
import dev.irsd.v1.SearchPowerResponse;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The script of SearchPower. However its client ends it, the best state so far stays. */
record PowerSearchCall(ProbingCalls calls) {
  SearchPowerResponse searchPower(ScriptedCall<SearchPowerRequest, SearchPowerResponse> call) {
    SearchPowerRequest first = call.receive();
    ProbingCalls.expect(first.hasPlan(), "plan");
    PowerSearchPlan plan = first.getPlan();
    Search search = searchFor(plan);
    Run run = calls.runs().begin(RunView.Kind.SEARCH, receiversOf(plan));
    return ProbingCalls.follow(run, () -> search(call, search, run));
  }

  private SearchPowerResponse search(
      ScriptedCall<SearchPowerRequest, SearchPowerResponse> call, Search search, Run run) {
    GuardedProbe probe =
        calls.probe(
            call,
            step -> {
              Optional<Search.Standing> best = search.standing();
              best.ifPresent(run::standAt);
              call.send(
                  SearchPowerResponse.newBuilder()
                      .setStep(step)
                      .setProgress(progress(search, best))
                      .build());
              SearchPowerRequest reply = call.receive();
              ProbingCalls.expect(reply.hasReading(), "reading");
              return Doubles.toArray(reply.getReading().getLevelsDbList());
            });
    try {
      SearchPowerResponse result = finish(probe, run, search.run(run.watching(probe)), false);
      run.end(RunView.Phase.FINISHED, verdictOf(search));
      return result;
    } catch (StatusRuntimeException | InvalidInputException fault) {
      Status.Code code = Status.fromThrowable(fault).getCode();
      Optional<Search.Standing> best = search.standing();
      if (best.isEmpty() || code == ControlSeat.STOPPING.getCode()) {
        throw fault;
      }
      SearchPowerResponse result = finish(probe, run, best.get(), true);
      // Only a client that half-closed the call still waits for a result.
      if (code != Status.Code.ABORTED) {
        throw fault;
      }
      run.end(RunView.Phase.STOPPED, verdictOf(search));
      return result;
    }
  }

  private static List<RunView.Receiver> receiversOf(PowerSearchPlan plan) {
    return IntStream.range(0, plan.getTargetsDbCount())
        .mapToObj(
            i ->
                new RunView.Receiver(
                    "", plan.getTargetsDb(i), i < plan.getAtMostCount() && plan.getAtMost(i)))
        .toList();
  }

  private static String verdictOf(Search search) {
    return search.check().verdict() == ModelCheck.Verdict.DOES_NOT_FIT
        ? "The readings did not fit the model of the cells."
        : "";
  }

  private Search searchFor(PowerSearchPlan plan) {
    List<Integer> modes = calls.candidates(plan.getModesList());
    return new Search(
        calls.codebook().layout().tiles(),
        modes,
        CellValues.of(calls.codebook(), modes),
        new Targets(plan.getTargetsDbList(), plan.getAtMostList()),
        plan.getReadings());
  }

  private SearchPowerResponse finish(
      GuardedProbe probe, Run run, Search.Standing best, boolean stopped) {
    run.standAt(best);
    probe.leaveAt(best.modes());
    calls.note(
        (stopped ? "stopped its search at " : "found ")
            + (best.modes().tiles() > 64 ? "a pattern" : "the modes " + best.modes())
            + " in "
            + best.readings()
            + " readings"
            + (best.check().verdict() == ModelCheck.Verdict.DOES_NOT_FIT
                ? ", which did not fit the model"
                : ""));
    return SearchPowerResponse.newBuilder()
        .setResult(
            PowerSearchResult.newBuilder()
                .addAllModes(best.modes().toList())
                .addAllMarginsDb(best.marginsDb())
                .setReadings(best.readings())
                .setNoiseDb(best.noiseDb())
                .setMethod(encode(best.method()))
                .setModelCheck(encode(best.check()))
                .setStopped(stopped))
        .build();
  }

  private static PowerSearchProgress.Builder progress(
      Search search, Optional<Search.Standing> best) {
    return PowerSearchProgress.newBuilder()
        .setReadings(search.readings())
        .addAllMarginsDb(best.map(Search.Standing::marginsDb).orElse(List.of()))
        .setMethod(encode(search.method()))
        .setModelCheck(encode(search.check()));
  }

  private static PowerSearchMethod encode(Search.Method method) {
    return switch (method) {
      case CLIMB -> PowerSearchMethod.POWER_SEARCH_METHOD_CLIMB;
      case MODEL -> PowerSearchMethod.POWER_SEARCH_METHOD_MODEL;
    };
  }

  private static dev.irsd.v1.ModelCheck.Builder encode(ModelCheck check) {
    return dev.irsd.v1.ModelCheck.newBuilder()
        .setVerdict(
            switch (check.verdict()) {
              case UNTESTED -> ModelVerdict.MODEL_VERDICT_UNSPECIFIED;
              case FITS -> ModelVerdict.MODEL_VERDICT_FITS;
              case DOES_NOT_FIT -> ModelVerdict.MODEL_VERDICT_DOES_NOT_FIT;
            })
        .setErrorDb(check.errorDb())
        .setNoiseDb(check.noiseDb());
  }
}
