package dev.irsd.grpc;

import com.google.common.primitives.Doubles;
import dev.irsd.control.internal.GuardedProbe;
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

/** The script of SearchPower. However its client ends it, the best state so far stays. */
record PowerSearchCall(ProbingCalls calls) {
  SearchPowerResponse searchPower(ScriptedCall<SearchPowerRequest, SearchPowerResponse> call) {
    SearchPowerRequest first = call.receive();
    ProbingCalls.expect(first.hasPlan(), "plan");
    Search search = searchFor(first.getPlan());
    GuardedProbe probe =
        calls.probe(
            call,
            step -> {
              call.send(
                  SearchPowerResponse.newBuilder()
                      .setStep(step)
                      .setProgress(progress(search))
                      .build());
              SearchPowerRequest reply = call.receive();
              ProbingCalls.expect(reply.hasReading(), "reading");
              return Doubles.toArray(reply.getReading().getLevelsDbList());
            });
    try {
      return finish(probe, search.run(probe), false);
    } catch (StatusRuntimeException | InvalidInputException fault) {
      Status.Code code = Status.fromThrowable(fault).getCode();
      Optional<Search.Standing> best = search.standing();
      if (best.isEmpty() || code == ControlSeat.STOPPING.getCode()) {
        throw fault;
      }
      SearchPowerResponse result = finish(probe, best.get(), true);
      // Only a client that half-closed the call still waits for a result.
      if (code != Status.Code.ABORTED) {
        throw fault;
      }
      return result;
    }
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

  private SearchPowerResponse finish(GuardedProbe probe, Search.Standing best, boolean stopped) {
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

  private static PowerSearchProgress.Builder progress(Search search) {
    return PowerSearchProgress.newBuilder()
        .setReadings(search.readings())
        .addAllMarginsDb(search.standing().map(Search.Standing::marginsDb).orElse(List.of()))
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
