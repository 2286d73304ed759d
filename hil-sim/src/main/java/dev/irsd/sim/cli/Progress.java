package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Live progress on standard error: a bar on a terminal, and a line every few seconds elsewhere. */
public final class Progress implements AutoCloseable {
  private static final int LINE_WIDTH = 100;

  private final ProgressBar bar;

  public Progress(String task, long steps) {
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .hideEta()
            .setMaxRenderedLength(LINE_WIDTH);
    if (Programs.hasTerminal()) {
      builder.setUpdateIntervalMillis(200).setConsumer(new InPlace());
    } else {
      builder
          .setUpdateIntervalMillis(5000)
          .setConsumer(new DelegatingProgressBarConsumer(System.err::println, LINE_WIDTH));
    }
    bar = builder.build();
  }

  public void step() {
    bar.step();
  }

  public void say(String state) {
    bar.setExtraMessage(state);
  }

  @Override
  public void close() {
    bar.close();
  }

  /** The library's own console output would start outside programs to measure the terminal. */
  private static final class InPlace extends DelegatingProgressBarConsumer {
    InPlace() {
      super(line -> System.err.print("\r" + line), 79);
    }

    @Override
    public void close() {
      System.err.println();
    }
  }
}
