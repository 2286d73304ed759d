package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.bridge.internal.link.BoardGroup;
import dev.irsd.bridge.internal.link.LinkedBoard;
import dev.irsd.bridge.internal.link.PortKeeper;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.CodebookTable;
import dev.irsd.control.Controller;
import dev.irsd.control.Journal;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.ModeAxis;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotSchedule;
import dev.irsd.model.Channels;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** The daemon's slot loop and link, wired to simulated boards. Each board has two tiles. */
public final class FaultBench {
  static final int MODES = 6;

  private static final int SIDE = 16;

  /** A pattern of so many cells a side needs two chunks, and its flashed tiles need padding. */
  private static final int LARGE_SIDE = 36;

  private final Timeline time = new Timeline();
  private final Random random;
  private final Codebook codebook;
  private final List<BenchBoard> boards = new ArrayList<>();
  private final List<BenchPort> ports = new ArrayList<>();
  private final LiveInputs live;
  private final SlotLoop loop;
  private final long deadlineNs;
  private long frames;

  /**
   * What differs from one board to the next.
   *
   * @param isSentPatterns whether it was flashed with other tiles than the config's
   */
  public record Kind(
      BoardDriver driver, BoardSpec.Silence silence, boolean isSentPatterns, long settleNs) {
    public Kind(BoardDriver driver, BoardSpec.Silence silence, boolean isSentPatterns) {
      this(driver, silence, isSentPatterns, 0);
    }

    public Kind(BoardDriver driver, BoardSpec.Silence silence) {
      this(driver, silence, false);
    }

    public Kind settlingIn(long durationNs) {
      return new Kind(driver, silence, isSentPatterns, durationNs);
    }
  }

  public FaultBench(List<Kind> kinds, long deadlineNs, Random random) {
    this.random = random;
    this.deadlineNs = deadlineNs;
    int side =
        kinds.stream().anyMatch(kind -> kind.driver().cells().isPresent()) ? SIDE : LARGE_SIDE;
    int rows =
        side == SIDE && kinds.stream().allMatch(FaultBench::takesTwoSquares) ? 2 * SIDE : side;
    this.codebook = drawCodebook(kinds.size(), side, rows, random);
    ModeTable table = new CodebookTable(codebook);
    List<LinkedBoard> linked = new ArrayList<>();
    for (Kind kind : kinds) {
      BoardSpec spec = specOf(kind, boards.size(), side, rows, kinds.size());
      BenchBoard board = new BenchBoard(spec, table, time, random);
      BenchPort port = new BenchPort(board, time);
      boards.add(board);
      ports.add(port);
      linked.add(new LinkedBoard(spec, table, time::nowNs, port));
    }
    live = new LiveInputs(new BoardGroup(linked, MODES, time::nowNs, time::step), time::nowNs);
    for (int i = 0; i < ports.size(); i++) {
      ports.get(i).start(new PortKeeper(linked.get(i), linked, ports.get(i), random));
    }
    Controller controller =
        new Controller(solverThatTakesTime(), new SlotSchedule(deadlineNs, MS / 2));
    loop = SlotLoop.stepped(controller, live, result -> {}, Journal.NONE);
  }

  /** Those that have an emulator, and can drive the bench's square of cells. */
  static List<BoardDriver> drivers() {
    ModeTable table = new CodebookTable(drawCodebook(1, SIDE, SIDE, new Random(0)));
    return BoardDrivers.names().stream()
        .map(
            name ->
                specOf(
                    new Kind(BoardDrivers.named(name), BoardSpec.Silence.HOLD), 0, SIDE, SIDE, 1))
        .filter(spec -> spec.driver().misfit(spec, table).isEmpty())
        .filter(
            spec -> spec.driver().emulator(spec, table, (modes, raw) -> {}, () -> 0).isPresent())
        .map(BoardSpec::driver)
        .toList();
  }

  public Timeline time() {
    return time;
  }

  public List<BenchBoard> boards() {
    return boards;
  }

  public LiveInputs live() {
    return live;
  }

  public SlotLoop loop() {
    return loop;
  }

  public Codebook codebook() {
    return codebook;
  }

  public int opens(int board) {
    return ports.get(board).opens();
  }

  long deadlineNs() {
    return deadlineNs;
  }

  int tiles() {
    return 2 * boards.size();
  }

  /** What the whole surface really holds. */
  public Modes latched() {
    return Modes.of(boards.stream().flatMap(board -> board.latched().stream()).toList());
  }

  /** One receiver, on channels that are drawn afresh. */
  Problem drawProblem() {
    double[] direct = {random.nextGaussian(), random.nextGaussian()};
    double[] reflected = random.doubles(2L * tiles() * MODES, -1, 1).toArray();
    return new Problem(
        List.of(new InformationReceiver("phone", 0, 0, false)),
        new Channels(1, tiles(), MODES, 1, direct, reflected));
  }

  SlotRequest request(Problem problem) {
    return new SlotRequest(frames++, time.nowNs(), problem, ModeAxis.all(MODES));
  }

  /** Runs one slot that asks for these modes. */
  public SlotResult slot(Modes modes) {
    CompletableFuture<SlotResult> answer = new CompletableFuture<>();
    loop.submit(request(drawProblem().withPinnedModes(modes)), answer::complete);
    return await(answer);
  }

  /** Lets time pass, with the slot loop at work. */
  public void run(long durationNs) {
    for (long untilNs = time.nowNs() + durationNs; time.nowNs() < untilNs; ) {
      if (!loop.serveWaiting()) {
        time.step(untilNs - time.nowNs());
      }
    }
  }

  public <T> T await(CompletableFuture<T> work) {
    while (!work.isDone()) {
      if (!loop.serveWaiting()) {
        throw new BrokenPromise("the slot loop lost a piece of work");
      }
    }
    return work.join();
  }

  /** Then a switch may take several requests, and a fault may come between them. */
  private static boolean takesTwoSquares(Kind kind) {
    ModeTable table = new CodebookTable(drawCodebook(1, SIDE, 2 * SIDE, new Random(0)));
    return kind.driver().misfit(specOf(kind, 0, SIDE, 2 * SIDE, 1), table).isEmpty();
  }

  private static Codebook drawCodebook(int boards, int side, int rows, Random random) {
    return new Codebook(
        new SurfaceLayout(side * boards, rows, 2 * boards, 1, 0.5),
        1,
        random.ints(MODES * side * rows / 2, 0, 2).mapToDouble(bit -> bit / 2.0).toArray());
  }

  private static BoardSpec specOf(Kind kind, int index, int side, int rows, int boards) {
    List<Integer> bottomUp = List.of(3 * boards + index, 2 * boards + index, boards + index, index);
    FlashedLayout flashed = new FlashedLayout(side, rows / 4, boards, 4, bottomUp, 1, MODES);
    return new BoardSpec(
            "board" + index,
            "port" + index,
            kind.driver().defaultBaud(),
            OptionalLong.of(index),
            List.of(2 * index, 2 * index + 1),
            kind.driver(),
            kind.silence(),
            kind.isSentPatterns() ? Optional.of(flashed) : Optional.empty())
        .withSettleNs(kind.settleNs());
  }

  /**
   * Faults must be able to strike during a solve. The solver sees no time pass, so it ends by
   * itself.
   */
  private Solver solverThatTakesTime() {
    Solver solver = Solvers.create(Solvers.DEFAULT, SolverOptions.DEFAULT);
    return (problem, start, budget) -> {
      time.pass(random.nextLong(Math.min(deadlineNs / 4, 20 * MS)));
      return solver.solve(problem, start, Budget.UNLIMITED);
    };
  }
}
