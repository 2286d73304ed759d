package dev.irsd.grpc;

import static dev.irsd.grpc.TestDaemon.frame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.irsd.control.Fixtures;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.net.Gate;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import dev.irsd.v1.GetStatusRequest;
import dev.irsd.v1.Outcome;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ApiServerTest {
  private static final int OPEN = 1 << 30;

  private final Semaphore solving = new Semaphore(0);
  private final Semaphore gate = new Semaphore(OPEN);
  private volatile boolean solverBroken;
  private TestDaemon daemon;
  private BlockingClientCall<Frame, Decision> call;

  @BeforeEach
  void start() throws IOException {
    daemon = new TestDaemon((problem, start, budget) -> solve(problem));
    call = daemon.control();
  }

  @AfterEach
  void stop() {
    gate.release(10);
    daemon.close();
  }

  private Solution solve(Problem problem) {
    solving.release();
    gate.acquireUninterruptibly();
    if (solverBroken) {
      throw new ArithmeticException("singular");
    }
    return Fixtures.best(problem);
  }

  private Decision ask(Frame frame) throws Exception {
    call.write(frame);
    return call.read();
  }

  private static void assertAnswer(Decision decision, long frameId, Outcome outcome) {
    assertThat(decision.getOutcome()).as(decision.getReason()).isEqualTo(outcome);
    assertThat(decision.getFrameId()).isEqualTo(frameId);
  }

  /** Leaves frame 1 in the solver and frame 3 waiting. */
  private void supersedeFrameTwo() throws Exception {
    gate.drainPermits();
    call.write(frame(1));
    solving.acquire();
    call.write(frame(2));
    assertAnswer(ask(frame(3)), 2, Outcome.OUTCOME_SUPERSEDED);
  }

  @Test
  void answersWithModesBeamsAndPredictions() throws Exception {
    Decision decision = ask(frame(7));
    assertAnswer(decision, 7, Outcome.OUTCOME_APPLIED);
    assertThat(decision.getModesList()).containsExactly(3, 3);
    assertThat(DecisionCodec.beams(decision)).isEqualTo(Fixtures.best(Fixtures.problem(4)).beams());
    assertThat(decision.getPredictions(0).getMarginDb()).isBetween(0.0, 0.01);

    DaemonStatus status = daemon.stub().getStatus(GetStatusRequest.getDefaultInstance());
    assertThat(status.getSlotsByOutcomeMap()).containsEntry("applied", 1L).hasSize(7);
    assertThat(status.getControllingClient()).startsWith("127.0.0.1:");
    assertThat(status.getModesList()).containsExactly(3, 3);
  }

  @Test
  void answersEveryFrameBeforeEndingAHalfClosedStream() throws Exception {
    supersedeFrameTwo();
    assertAnswer(ask(frame(4).toBuilder().setAntennas(2).build()), 4, Outcome.OUTCOME_REJECTED);
    call.halfClose();
    gate.release(2);
    assertAnswer(call.read(), 1, Outcome.OUTCOME_APPLIED);
    assertAnswer(call.read(), 3, Outcome.OUTCOME_APPLIED);
    assertThat(call.read()).isNull();
  }

  @Test
  void turnsUnhealthyAndAnswersWaitingFramesWhenStopped() throws Exception {
    var health =
        HealthGrpc.newBlockingV2Stub(daemon.channel).watch(HealthCheckRequest.getDefaultInstance());
    assertThat(health.read().getStatus()).isEqualTo(ServingStatus.SERVING);
    supersedeFrameTwo();
    Thread stopper = new Thread(daemon.server::close);
    stopper.start();
    assertThat(health.read().getStatus()).isEqualTo(ServingStatus.NOT_SERVING);
    gate.release(2);
    assertAnswer(call.read(), 1, Outcome.OUTCOME_APPLIED);
    assertAnswer(call.read(), 3, Outcome.OUTCOME_APPLIED);
    assertThatThrownBy(call::read).hasMessageContaining("UNAVAILABLE: irsd is stopping");
    health.cancel("done", null);
    stopper.join();
  }

  @Test
  void tellsASecondClientThatTheSurfaceIsTakenUntilTheFirstLeaves() throws Exception {
    ask(frame(1));
    assertThatThrownBy(() -> daemon.control().read())
        .hasMessageContaining("ALREADY_EXISTS: the surface is taken by the client at 127.0.0.1");
    assertAnswer(ask(frame(2)), 2, Outcome.OUTCOME_APPLIED);
    call.cancel("leaving", null);
    call = daemon.control();
    assertAnswer(ask(frame(3)), 3, Outcome.OUTCOME_APPLIED);
  }

  @Test
  void aSolverFaultCostsOnlyItsFrame() throws Exception {
    solverBroken = true;
    Decision decision = ask(frame(1));
    assertAnswer(decision, 1, Outcome.OUTCOME_UNRESOLVED);
    assertThat(decision.getReason()).contains("singular");
    assertThat(decision.getModesList()).containsExactly(0, 0);
    solverBroken = false;
    assertAnswer(ask(frame(2)), 2, Outcome.OUTCOME_APPLIED);
  }

  @Test
  void anOversizedFrameCostsOnlyItself() throws Exception {
    ByteString huge = ByteString.copyFrom(new byte[FrameReader.MAX_FRAME_BYTES]);
    Decision decision = ask(frame(1).toBuilder().setTiles(huge).build());
    assertAnswer(decision, 1, Outcome.OUTCOME_REJECTED);
    assertThat(decision.getReason()).contains("larger than the limit");
    assertAnswer(ask(frame(2)), 2, Outcome.OUTCOME_APPLIED);
  }

  @Test
  void readsCompressedFrames() throws Exception {
    call.halfClose();
    assertThat(call.read()).isNull();
    call = daemon.stub().withCompression("gzip").control();
    assertAnswer(ask(frame(1)), 1, Outcome.OUTCOME_APPLIED);
  }

  @Test
  void stopsReadingFromAClientThatStopsReadingAndLosesNoAnswer() throws Exception {
    long most = 20_000;
    Frame padded = frame(0).toBuilder().setTiles(ByteString.copyFrom(new byte[10_000])).build();
    long sent = 0;
    try {
      while (sent < most) {
        call.write(padded.toBuilder().setId(sent).build(), 1, TimeUnit.SECONDS);
        sent++;
      }
    } catch (TimeoutException stalled) {
      call.halfClose();
    }
    assertThat(sent).isLessThan(most);
    List<Long> answered = new ArrayList<>();
    for (Decision decision = call.read(); decision != null; decision = call.read()) {
      answered.add(decision.getFrameId());
    }
    assertThat(answered).isEqualTo(LongStream.range(0, sent).boxed().toList());
  }

  @Test
  void describesItselfByReflection() throws Exception {
    var reflection = ServerReflectionGrpc.newBlockingV2Stub(daemon.channel).serverReflectionInfo();
    reflection.write(
        ServerReflectionRequest.newBuilder().setFileContainingSymbol("irsd.v1.Controller").build());
    assertThat(reflection.read().getFileDescriptorResponse().getFileDescriptorProtoCount())
        .isEqualTo(1);
  }

  @Test
  void warmsUpOnAServerOfItsOwn() throws Exception {
    int answered =
        PathWarmUp.run(
            Gate.open(),
            TestDaemon.SETTINGS,
            (problem, start, budget) -> solve(problem),
            System::nanoTime);
    assertThat(answered).isGreaterThanOrEqualTo(100);
    assertThat(solving.availablePermits()).isGreaterThanOrEqualTo(100);
    assertThat(daemon.loop.counts().values()).containsOnly(0L);
  }
}
