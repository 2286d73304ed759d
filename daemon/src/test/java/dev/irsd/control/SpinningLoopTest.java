package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SpinningLoopTest {
  @Test
  void theMailboxShowsWorkUntilTheLastIsTaken() {
    Mailbox<Runnable> mailbox = new Mailbox<>();
    assertThat(mailbox.hasWork()).isFalse();
    mailbox.put(() -> {});
    assertThat(mailbox.hasWork()).isTrue();
    mailbox.add(() -> {});
    mailbox.poll();
    assertThat(mailbox.hasWork()).isTrue();
    mailbox.poll();
    assertThat(mailbox.hasWork()).isFalse();
  }

  @Test
  void aSpinningLoopServesAndStops() throws Exception {
    Controller controller =
        new Controller(
            Solvers.create(Solvers.DEFAULT, SolverOptions.DEFAULT), new SlotSchedule(1000, 0));
    LiveInputs live = new LiveInputs(new MemorySurface(1), System::nanoTime);
    SlotLoop loop = SlotLoop.start(controller, live, result -> {}, Journal.NONE);
    loop.spinBetweenSlots();
    loop.between(() -> true).get(30, TimeUnit.SECONDS);
    Thread thread = loop.between(Thread::currentThread).get(30, TimeUnit.SECONDS);

    loop.close();

    assertThat(thread.isAlive()).isFalse();
  }
}
