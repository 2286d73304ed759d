package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SlotLoopFaultsTest {
  private static final ModeAxis AXIS = new ModeAxis(10, 7, 0, 4);
  private static final SlotSchedule SCHEDULE = new SlotSchedule(10_000_000, 1_000_000);

  private final FakeInputs inputs = new FakeInputs();
  private final List<SlotResult> answers = new ArrayList<>();
  private final List<SlotResult> observed = new ArrayList<>();
  private boolean applyThrows;
  private final SlotLoop loop =
      SlotLoop.stepped(
          new Controller((problem, start, budget) -> Fixtures.best(problem), SCHEDULE),
          failingOnDemand(),
          observed::add,
          Journal.NONE);

  @Test
  void aReplyThatThrowsCostsNeitherTheObserversNorTheNextFrame() {
    loop.submit(
        frame(1),
        result -> {
          throw new IllegalStateException("the radio has gone");
        });
    assertThat(loop.serveWaiting()).isTrue();
    serve(2);
    assertThat(observed).extracting(SlotResult::frameId).containsExactly(1L, 2L);
    assertThat(answers).extracting(SlotResult::outcome).containsExactly(Outcome.APPLIED);
  }

  @Test
  void aFaultInsideASlotIsAnsweredOnceAndTheLoopGoesOn() {
    applyThrows = true;
    serve(1);
    applyThrows = false;
    serve(2);
    assertThat(answers)
        .extracting(SlotResult::outcome)
        .containsExactly(Outcome.SURFACE_UNCONFIRMED, Outcome.APPLIED);
    assertThat(answers.get(0).verdict().reason()).startsWith("irsd itself failed");
  }

  @Test
  void aFullQueueRefusesTasksButStillTakesFrames() {
    CompletableFuture<Integer> task = loop.between(() -> 1);
    for (int i = 0; i < 100_000 && !task.isDone(); i++) {
      task = loop.between(() -> 1);
    }
    assertThat(task).isCompletedExceptionally();
    serve(1);
    assertThat(answers).extracting(SlotResult::outcome).containsExactly(Outcome.APPLIED);
  }

  @Test
  void aReplacedControllerDecidesTheNextFrame() {
    loop.replace(
        new Controller(
            (problem, start, budget) -> Fixtures.answer(Modes.of(0, 0), 1.001), SCHEDULE));
    serve(1);
    assertThat(inputs.commands).containsExactly(new int[] {7, 7});
  }

  private SlotInputs failingOnDemand() {
    return Reflection.newProxy(
        SlotInputs.class,
        (proxy, method, arguments) -> {
          if (applyThrows && method.getName().equals("apply")) {
            throw new IllegalStateException("a bug in a driver");
          }
          return method.invoke(inputs, arguments);
        });
  }

  private void serve(long frameId) {
    loop.submit(frame(frameId), answers::add);
    boolean more = true;
    while (more) {
      more = loop.serveWaiting();
    }
  }

  private static SlotRequest frame(long id) {
    return new SlotRequest(id, 0, Fixtures.problem(3), AXIS);
  }
}
