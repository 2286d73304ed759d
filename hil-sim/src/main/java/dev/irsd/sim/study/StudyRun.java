package dev.irsd.sim.study;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs every scheme on every draw. A draw depends only on its seed, so threads change nothing. */
public final class StudyRun {
  private final Study study;
  private final ThreadLocal<Schemes> schemes;
  private final Runnable onDraw;

  private StudyRun(Study study, ThreadLocal<Schemes> schemes, Runnable onDraw) {
    this.study = study;
    this.schemes = schemes;
    this.onDraw = onDraw;
  }

  /** A figure with a time budget runs on one thread. Any thread may call the listeners. */
  public static Results run(Study study, int threads, Consumer<String> onFigure, Runnable onDraw)
      throws IOException, InterruptedException {
    StudyRun run = new StudyRun(study, ThreadLocal.withInitial(Schemes::new), onDraw);
    Results results = new Results(study);
    for (Study.Figure figure : study.figures()) {
      onFigure.accept(figure.name());
      if (figure.isTimed()) {
        figure.curves().stream()
            .map(Study.Curve::scheme)
            .distinct()
            .forEach(run.schemes.get()::warmUp);
      }
      run.measure(figure, figure.isTimed() ? 1 : threads, results);
    }
    return results;
  }

  private void measure(Study.Figure figure, int threads, Results results)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Map<Study.Point, SchemeOutcome>>> draws =
          IntStream.range(0, study.draws())
              .mapToObj(draw -> pool.submit(() -> trials(figure, draw)))
              .toList();
      for (Future<Map<Study.Point, SchemeOutcome>> draw : draws) {
        draw.get().forEach(results::add);
      }
    } catch (ExecutionException fault) {
      Throwable cause = Objects.requireNonNull(fault.getCause());
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(fault);
    } finally {
      pool.shutdownNow();
    }
  }

  private Map<Study.Point, SchemeOutcome> trials(Study.Figure figure, int index)
      throws IOException {
    CellDraw draw = new CellDraw(study.codebooks(), (study.seed() << 20) + index);
    Map<Study.Point, SchemeOutcome> trials = new HashMap<>();
    for (Study.Point point : figure.points()) {
      Study.Curve curve = figure.curves().get(point.curve());
      trials.put(point, schemes.get().run(curve.scheme(), draw, curve.points().get(point.value())));
    }
    onDraw.run();
    return trials;
  }
}
