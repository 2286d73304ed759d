package dev.irsd.grpc;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.Propagation;
import dev.irsd.codec.internal.FrameMessages;
import dev.irsd.codec.internal.SampleBytes;
import dev.irsd.control.Controller;
import dev.irsd.control.Journal;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.MemorySurface;
import dev.irsd.control.ObserverFeed;
import dev.irsd.control.SlotLog;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotSchedule;
import dev.irsd.control.SyntheticProblems;
import dev.irsd.control.WarmUpTimer;
import dev.irsd.model.Problem;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import dev.irsd.solver.Solver;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.Frame;
import dev.irsd.v1.GetStatusRequest;
import io.grpc.Channel;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.slf4j.helpers.NOPLogger;

/**
 * Sends frames of the surface's shape through a throw-away server on loopback, so that the whole
 * path is loaded and compiled before the first real frame. No board is touched.
 */
public final class PathWarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(4);

  /** Short slots, so that many frames pass and both deadline outcomes occur. */
  private static final SlotSchedule SCHEDULE = new SlotSchedule(600_000, 200_000);

  private static final int MOST_TILE_MODES = 1024;
  private static final int MOST_CELLS = 2048;
  private static final int FRAMES_A_STREAM = 100;

  private PathWarmUp() {}

  /** Takes one to four seconds, and returns how many frames were answered. */
  public static int run(Gate gate, ServiceSettings settings, Solver solver, LongSupplier nanoClock)
      throws IOException, InterruptedException {
    List<Frame> frames = frames(settings.codebook());
    try (ObserverFeed feed = ObserverFeed.start("warm-up", new SlotLog(nanoClock, line -> {}));
        ApiServer server = scratchServer(gate, settings, solver, nanoClock, feed);
        DaemonClient client =
            new DaemonClient(Addresses.loopback(server.port()), gate.passport())) {
      int answered = 0;
      WarmUpTimer timer = new WarmUpTimer(LONGEST);
      do {
        answered += playStream(client.channel(), frames);
      } while (!timer.isDone());
      return answered;
    } catch (StatusException | StatusRuntimeException fault) {
      throw new IOException("the warm-up over loopback failed: " + fault.getMessage(), fault);
    }
  }

  /** A server on a free loopback port, with short slots and a surface in memory. */
  public static ApiServer scratchServer(
      Gate gate,
      ServiceSettings settings,
      Solver solver,
      LongSupplier nanoClock,
      Consumer<SlotResult> observers)
      throws IOException {
    LiveInputs live =
        new LiveInputs(new MemorySurface(settings.codebook().layout().tiles()), nanoClock);
    return ApiServer.start(
        Addresses.loopback(0),
        gate,
        settings,
        SlotLoop.start(new Controller(solver, SCHEDULE), live, observers, Journal.NONE),
        live,
        NOPLogger.NOP_LOGGER);
  }

  private static int playStream(Channel channel, List<Frame> frames)
      throws StatusException, InterruptedException {
    var stub = ControllerGrpc.newBlockingV2Stub(channel).withDeadlineAfter(60, TimeUnit.SECONDS);
    stub.getStatus(GetStatusRequest.getDefaultInstance());
    var call = stub.control();
    int answered = 0;
    for (int i = 0; i < FRAMES_A_STREAM; i++) {
      call.write(frames.get(i % frames.size()).toBuilder().setId(i).build());
      call.read();
      answered++;
    }
    // A burst with a malformed frame in it takes the paths that refuse and supersede.
    for (Frame frame : frames.subList(0, 4)) {
      call.write(frame);
    }
    call.write(frames.get(0).toBuilder().setAntennas(0).build());
    call.halfClose();
    while (call.read() != null) {
      answered++;
    }
    return answered;
  }

  static List<Frame> frames(Codebook codebook) {
    int tiles = codebook.layout().tiles();
    // However many tiles there are, each needs a choice, or the solver would have nothing to do.
    int modes = Math.min(codebook.modes(), Math.max(2, MOST_TILE_MODES / tiles));
    SyntheticProblems problems = new SyntheticProblems(3);
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Problem problem = problems.next(4, i < 5 ? i : 2, tiles, modes, i % 2 == 0 ? 8 : 4);
      Frame.Builder frame = FrameMessages.encode(i, problem, codebook.fingerprintHex()).toBuilder();
      if (modes < codebook.modes() || i == 1) {
        IntStream.range(0, modes).forEach(frame::addModes);
      }
      if (i == 3) {
        var wide = dev.irsd.v1.SampleFormat.SAMPLE_FORMAT_COMPLEX128;
        frame
            .setSampleFormat(wide)
            .setDirect(SampleBytes.encode(problem.channels().direct(), wide))
            .setTiles(SampleBytes.encode(problem.channels().reflected(), wide));
      }
      if (i % 2 == 0) {
        frame.clearPinnedModes().clearMaxPowerDbm();
      }
      frames.add(frame.build());
    }
    int cellsPerTile = codebook.layout().cellsPerTile();
    boolean isSmall =
        codebook.modes() * tiles <= MOST_TILE_MODES && cellsPerTile * tiles <= MOST_CELLS;
    if (isSmall || (cellsPerTile == 1 && codebook.modes() <= 1 << Codebook.MAX_PHASE_BITS)) {
      addOtherForms(codebook, problems.next(4, 2, tiles, 1, 8), frames);
    }
    return frames;
  }

  private static void addOtherForms(Codebook codebook, Problem problem, List<Frame> frames) {
    Propagation.Gain gain = new Propagation.Gain(1e-3, 0);
    Propagation.Bearing bearing = new Propagation.Bearing(0.3, 1);
    Propagation.Link link =
        new Propagation.Link(
            List.of(new Propagation.Direct(gain, 0.5)),
            Collections.nCopies(3, new Propagation.Outgoing(gain, bearing)));
    Propagation paths =
        new Propagation(
            problem.channels().antennas(),
            1,
            Collections.nCopies(3, new Propagation.Incoming(gain, 0.1, bearing, 0)),
            Collections.nCopies(problem.receivers().size(), link));
    frames.add(FrameMessages.encode(0, problem, "", paths));
    frames.add(FrameMessages.encode(0, problem, "", CellResponse.of(paths, codebook.layout())));
  }
}
