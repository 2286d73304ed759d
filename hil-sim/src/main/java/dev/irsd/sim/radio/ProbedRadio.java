package dev.irsd.sim.radio;

import dev.irsd.grpc.DaemonClient;
import dev.irsd.grpc.Samples;
import dev.irsd.model.Modes;
import dev.irsd.v1.ChannelEstimate;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import dev.irsd.v1.PowerReading;
import dev.irsd.v1.PowerSearchPlan;
import dev.irsd.v1.PowerSearchResult;
import dev.irsd.v1.SampleFormat;
import dev.irsd.v1.SearchPowerRequest;
import dev.irsd.v1.SearchPowerResponse;
import dev.irsd.v1.SoundRequest;
import dev.irsd.v1.SoundResponse;
import dev.irsd.v1.SoundingPlan;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The radio's side of Sound and SearchPower. It measures at what the boards really latched. */
public record ProbedRadio(DaemonClient client, Supplier<Modes> latched) {
  private static final long PATIENCE_S = 600;

  /** The measure gives [receiver][antenna]. */
  public ChannelEstimate sound(SoundingPlan.Builder plan, Function<Modes, double[]> measure)
      throws IOException {
    SampleFormat format = SampleFormat.SAMPLE_FORMAT_COMPLEX128;
    return converse(
            stub().sound(),
            SoundRequest.newBuilder().setPlan(plan.setSampleFormat(format)).build(),
            SoundResponse::hasStep,
            () ->
                SoundRequest.newBuilder()
                    .setChannel(Samples.encode(measure.apply(latched.get()), format))
                    .build())
        .getEstimate();
  }

  public PowerSearchResult search(
      PowerSearchPlan.Builder plan, Function<Modes, List<Double>> levelsDb) throws IOException {
    return converse(
            stub().searchPower(),
            SearchPowerRequest.newBuilder().setPlan(plan).build(),
            SearchPowerResponse::hasStep,
            () ->
                SearchPowerRequest.newBuilder()
                    .setReading(
                        PowerReading.newBuilder().addAllLevelsDb(levelsDb.apply(latched.get())))
                    .build())
        .getResult();
  }

  public Decision decide(Frame frame) throws IOException {
    return converse(stub().control(), frame, decision -> false, () -> frame);
  }

  private ControllerGrpc.ControllerBlockingV2Stub stub() {
    return ControllerGrpc.newBlockingV2Stub(client.channel())
        .withDeadlineAfter(PATIENCE_S, TimeUnit.SECONDS)
        .withMaxInboundMessageSize(Integer.MAX_VALUE);
  }

  /** Returns the first message that is no question, once the surface is free again. */
  private <Q, A> A converse(
      BlockingClientCall<Q, A> call, Q first, Predicate<A> isQuestion, Supplier<Q> answer)
      throws IOException {
    try {
      call.write(first);
      A said = call.read();
      for (; isQuestion.test(said); said = call.read()) {
        call.write(answer.get());
      }
      call.halfClose();
      call.read();
      return said;
    } catch (StatusException fault) {
      throw new IOException(client.explain(fault), fault);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the daemon was probing");
    }
  }
}
