package dev.irsd.grpc;

import com.google.common.primitives.Doubles;
import dev.irsd.control.internal.GuardedProbe;
import dev.irsd.probing.PowerSearch;
import dev.irsd.v1.PowerSearchPlan;
import dev.irsd.v1.PowerSearchResult;
import dev.irsd.v1.SearchPowerRequest;
import dev.irsd.v1.SearchPowerResponse;
import java.util.List;

/** The script of SearchPower. */
record PowerSearchCall(ProbingCalls calls) {
  SearchPowerResponse searchPower(
      ScriptedCall<SearchPowerRequest, SearchPowerResponse> scriptedCall) {
    SearchPowerRequest first = scriptedCall.receive();
    ProbingCalls.expect(first.hasPlan(), "plan");
    PowerSearchPlan plan = first.getPlan();
    List<Integer> modes = calls.candidates(plan.getModesList());
    int tiles = calls.codebook().layout().tiles();
    int budget =
        plan.getReadings() == 0
            ? PowerSearch.usualReadings(tiles, modes.size())
            : plan.getReadings();
    GuardedProbe probe =
        calls.probe(
            scriptedCall,
            step -> {
              scriptedCall.send(SearchPowerResponse.newBuilder().setStep(step).build());
              SearchPowerRequest reply = scriptedCall.receive();
              ProbingCalls.expect(reply.hasReading(), "reading");
              return Doubles.toArray(reply.getReading().getLevelsDbList());
            });
    PowerSearch.Result result =
        PowerSearch.run(tiles, modes, plan.getTargetsDbList(), budget, probe);
    probe.leaveAt(result.modes());
    calls.note("found the modes " + result.modes() + " in " + result.readings() + " readings");
    return SearchPowerResponse.newBuilder()
        .setResult(
            PowerSearchResult.newBuilder()
                .addAllModes(result.modes().toList())
                .addAllMarginsDb(result.marginsDb())
                .setReadings(result.readings())
                .setNoiseDb(result.noiseDb()))
        .build();
  }
}
