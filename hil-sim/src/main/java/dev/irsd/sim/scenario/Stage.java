package dev.irsd.sim.scenario;

import com.google.protobuf.ByteString;
import dev.irsd.config.SlotConfig;
import dev.irsd.files.internal.Goal;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Limits;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.radio.DriftingFrames;
import dev.irsd.sim.radio.Judge;
import dev.irsd.sim.radio.Metronome;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.rig.Rig;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.Frame;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The running parts of a scenario, and what its events can do to them. For one thread. */
public final class Stage implements AutoCloseable {
  private static final long PATIENCE_NS = 30_000_000_000L;
  private static final int BURST_RATE = 10;

  private final Rig rig;
  private final Scene scene;
  private final DriftingFrames frames;
  private final Judge judge;
  private final Random random;
  private final long slotNs;
  private DaemonClient client;
  private Radio radio;
  private long nextId;

  Stage(Scenario scenario, Rig rig, Judge judge) throws IOException {
    this.rig = rig;
    this.judge = judge;
    this.scene = new Scene(scenario.setting(), scenario.seed());
    this.random = scene.random("events");
    this.slotNs = scenario.config().slot().deadlineNs();
    this.frames = new DriftingFrames(scene, scenario.config().codebook(), slotNs, scenario.csi());
    frames.aim(firstGoal(scenario));
    this.client = rig.connect();
    this.radio = new Radio(client, judge, decision -> {});
  }

  Rig rig() {
    return rig;
  }

  Scene scene() {
    return scene;
  }

  /** What the radio asks for until an event changes it. */
  static Goal firstGoal(Scenario scenario) {
    SlotConfig slot = scenario.config().slot();
    return Goal.NONE.under(slot.objective(), slot.maxPowerDbm());
  }

  void aim(Goal goal) {
    frames.aim(goal);
  }

  Radio radio() {
    return radio;
  }

  DaemonStatus status() throws IOException {
    return client.status();
  }

  long nextSeed() {
    return random.nextLong();
  }

  RadioSlot nextSlot() {
    return frames.next(nextId++);
  }

  void burst(int count) throws IOException {
    List<RadioSlot> slots = Stream.generate(this::nextSlot).limit(count).toList();
    Metronome metronome = new Metronome();
    for (RadioSlot slot : slots) {
      metronome.await(slotNs / BURST_RATE);
      radio.send(slot);
    }
    radio.awaitAnswers();
  }

  /** Each comes straight after a good frame, which it must not disturb. */
  void sendMalformed(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      RadioSlot good = nextSlot();
      radio.send(good);
      radio.send(new RadioSlot(spoiled(good.frame().toBuilder().setId(nextId++), i).build(), null));
      radio.awaitAnswers();
    }
  }

  /** The daemon must go on answering status calls meanwhile. */
  void stopReading(int count) throws IOException {
    radio.setReading(false);
    for (int i = 0; i < count; i++) {
      radio.send(nextSlot());
      status();
    }
    radio.setReading(true);
    radio.awaitAnswers();
  }

  void reconnect() throws IOException {
    radio.close();
    connect();
  }

  /** With a frame under way, whose answer may be lost. */
  void dropConnection() throws IOException {
    radio.awaitAnswers();
    radio.send(nextSlot());
    radio.abort();
    connect();
  }

  void killDaemon() throws IOException {
    radio.awaitAnswers();
    radio.send(nextSlot());
    rig.daemon().kill();
    radio.abort();
    rig.startDaemon();
    connect();
  }

  void fillDisk() throws IOException {
    rig.daemon().limitFileSize(true);
  }

  /** First waits until the daemon has run into the full disk. */
  void freeDisk() throws IOException {
    await("the recorder to fail", status -> status.getUnrecordedEntries() > 0);
    rig.daemon().limitFileSize(false);
    await("the recorder to recover", DaemonStatus::getRecording);
  }

  /** Until each board is up, or has refused or lost its port for a reason that it can name. */
  void awaitBoards() throws IOException {
    List<Boolean> wanted = rig.boardsInPlace();
    await(
        "the boards",
        status ->
            IntStream.range(0, wanted.size())
                .allMatch(
                    i -> {
                      dev.irsd.v1.BoardStatus board = status.getBoards(i);
                      return wanted.get(i)
                          ? board.getUp()
                          : !board.getUp()
                              && board
                                  .getDetail()
                                  .startsWith(
                                      rig.hasBoardAt(board.getName()) ? "wrong" : "no such port");
                    }));
  }

  @Override
  public void close() throws IOException {
    radio.close();
  }

  private void connect() throws IOException {
    client = rig.connect();
    await("the surface to be free", status -> status.getControllingClient().isEmpty());
    radio = new Radio(client, judge, decision -> {});
  }

  private void await(String what, Predicate<DaemonStatus> condition) throws IOException {
    for (long startNs = System.nanoTime();
        !condition.test(status());
        LockSupport.parkNanos(10_000_000)) {
      if (System.nanoTime() - startNs > PATIENCE_NS) {
        throw new IOException("waited 30 s for " + what);
      }
    }
  }

  private static Frame.Builder spoiled(Frame.Builder frame, int kind) {
    return switch (kind % 6) {
      case 0 -> frame.setTiles(frame.getTiles().substring(8));
      case 1 ->
          frame.setDirect(ByteString.fromHex("0000c07f").concat(frame.getDirect().substring(4)));
      case 2 -> frame.setCodebookFingerprint("0000000000000000");
      case 3 -> frame.addReceivers(frame.getReceivers(0));
      case 4 -> frame.setAntennas(Integer.MAX_VALUE);
      default -> frame.setPinnedModes(0, Limits.MAX_MODES);
    };
  }
}
