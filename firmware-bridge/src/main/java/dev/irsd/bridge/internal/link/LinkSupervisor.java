package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.BoardLink.Step;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.internal.link.LinkHealth.Counter;
import dev.irsd.bridge.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides what may be believed of one board, whatever its protocol, and keeps its link busy with
 * greetings, checks and restoring. It has no thread, clock or port. Not thread-safe.
 *
 * <p>An answer vouches only for the time at which its step began, since it may have been held up on
 * the line. So every age here counts from then, or from the step's last command if it has several.
 */
final class LinkSupervisor implements LinkHost {
  private static final long RECHECK_NS = 200_000_000;
  private static final long SILENCE_NS = 1_000_000_000;

  /** Opening a port resets an Arduino, whose boot loader then takes a second or two. */
  private static final long BOOT_NS = 4_000_000_000L;

  private static final long LEAST_FRESH_NS = 20_000_000;

  private final BoardSpec spec;
  private final LinkTraits traits;
  private final LinkHealth health;
  private final TileMemory memory;
  private final long wireNs;
  private final long safeAfterNs;

  private @Nullable BoardLink link;
  private SendWindow window = new SendWindow();
  private String identity = "";
  private @Nullable String reconnectCause;
  private boolean up;
  private boolean mismatched;
  private boolean lagging;
  private int openings;
  private long nowNs;

  private Step step = Step.GREET;
  private boolean open;
  private boolean abandoned;
  private boolean hasWritten;
  private long begunNs;
  private long askedNs;
  private long owedSinceNs;
  private long vouchedNs;
  private long lastStepNs;
  private long slowStepNs;

  /** Of the switching thread's step. It stays DONE while checks go on behind it. */
  private Progress progress = Progress.FAILED;

  /** Bytes for the port. */
  record Write(ByteBuffer bytes, boolean mayBlock) {}

  LinkSupervisor(BoardSpec spec, LinkTraits traits, LinkHealth health) {
    this.spec = spec;
    this.traits = traits;
    this.health = health;
    this.memory = new TileMemory(spec.tiles().size(), spec.settleNs());
    this.wireNs =
        Protocol.wireTimeNs(
            2 * Math.max(Protocol.MAX_FRAME_BYTES, traits.bytesToSet()), spec.baud());
    int safeAfterMs = spec.silence().safeAfterMs();
    this.safeAfterNs = safeAfterMs == 0 ? Long.MAX_VALUE : safeAfterMs * 1_000_000L;
  }

  /** The modes that the board has latched, in its own order. Its cells may still be settling. */
  int[] modes() {
    int[] modes = memory.modes();
    if ((!up && !keepsState()) || (openings > 0 && isResetByOpening())) {
      Arrays.fill(modes, SurfaceState.UNKNOWN_MODE);
    }
    return modes;
  }

  boolean isSettled(long nowNs) {
    return memory.unsettledForNs(nowNs) == 0;
  }

  /** How much longer the switching thread must wait for the cells of a step that is done. */
  long settlingNs(long nowNs) {
    return progress == Progress.DONE ? memory.unsettledForNs(nowNs) : 0;
  }

  /** Why the link wants its port opened anew, if it does. */
  @Nullable String reconnectCause() {
    return reconnectCause;
  }

  long lapses() {
    return memory.lapses();
  }

  boolean isUp() {
    return up;
  }

  /** Whether the port turned out to hold some other board. */
  boolean isMismatched() {
    return mismatched;
  }

  /** Whether other boards should wait for this one to stage, so as to commit with it. */
  boolean canStage() {
    return spec.driver().stages() && up && !lagging;
  }

  /** Whether the board has been silent for longer than a boot takes. */
  boolean isDeaf(long nowNs) {
    return !up && open && nowNs - owedSinceNs > BOOT_NS + wireNs;
  }

  /** Whether opening its port would cost modes that slots are counting on. */
  boolean hasModesToLose() {
    return traits.resetsOnOpen() && memory.knowsAnyTile();
  }

  /** Must be called before a port is opened that may be this board's. */
  void portOpening() {
    openings++;
  }

  void portOpened() {
    if (isResetByOpening()) {
      memory.forget();
    }
  }

  /** An opening that failed has reset nothing, so the modes count again. */
  void portOpeningEnded() {
    openings--;
  }

  void connect(BoardLink opened, long nowNs) {
    this.nowNs = nowNs;
    link = opened;
    reconnectCause = null;
    window = new SendWindow();
    mismatched = false;
    open = false;
    ask(Step.GREET, memory.modes());
  }

  void disconnect() {
    goDown();
    open = false;
    link = null;
  }

  /** Begins a step for the switching thread. A check ignores the modes. */
  void begin(Step next, int[] modes, long nowNs) {
    this.nowNs = nowNs;
    // A commit belongs to the stage just before it, and not to a session opened in between.
    boolean lostItsStage = next == Step.COMMIT && progress != Progress.DONE;
    if (!up || lostItsStage || (next == Step.CHECK && isTakenOnTrust())) {
      progress = Progress.FAILED;
      return;
    }
    progress = Progress.WAITING;
    health.count(Counter.COMMANDS);
    ask(next, next == Step.CHECK ? memory.modes() : modes);
  }

  /** Also keeps the board's word fresh, for as long as the switching thread waits for others. */
  Progress poll(long nowNs) {
    this.nowNs = nowNs;
    if (up && progress != Progress.WAITING && !open && nowNs - vouchedNs > freshNs() / 2) {
      ask(Step.CHECK, memory.modes());
    }
    return progress;
  }

  /** Whether the board spoke too long ago for beams to be given on its word. */
  boolean isStale(long nowNs) {
    return up && !isTakenOnTrust() && progress != Progress.WAITING && nowNs - vouchedNs > freshNs();
  }

  /** The board did not answer in time, so it may be rebooting. */
  void doubt() {
    health.count(Counter.TIMEOUTS);
    lagging = true;
    if (!keepsState() || mayBeGarbled()) {
      memory.forget();
    }
  }

  /** Ends the switching thread's wait. A switch that was given up is never sent again. */
  void release() {
    if (progress == Progress.WAITING) {
      doubt();
      abandoned = step != Step.CHECK;
      if (abandoned && link != null) {
        link.abandon();
      }
    }
    progress = Progress.FAILED;
  }

  long dueAtNs(long nowNs) {
    return link != null && open && !abandoned ? link.dueAtNs() : nowNs + freshNs() / 4;
  }

  @Nullable Write due(long nowNs) {
    this.nowNs = nowNs;
    byte[] bytes = link == null ? new byte[0] : link.due(nowNs);
    hasWritten |= bytes.length > 0;
    return bytes.length == 0 ? null : new Write(ByteBuffer.wrap(bytes), window.add());
  }

  void receive(byte[] bytes, int count, long nowNs) {
    this.nowNs = nowNs;
    if (link != null) {
      link.receive(bytes, count, nowNs);
    }
  }

  /** Notices silence, and keeps an idle link alive. */
  void tick(long nowNs) {
    if (link == null) {
      return;
    }
    this.nowNs = nowNs;
    if (up && nowNs - vouchedNs >= safeAfterNs) {
      memory.forget();
    }
    if (open && step != Step.GREET && nowNs - owedSinceNs > SILENCE_NS + wireNs) {
      fail(Counter.SILENCES, "it stopped answering");
      ask(Step.GREET, memory.modes());
    } else if (!open || abandoned) {
      if (nowNs - begunNs >= (up && !lagging ? traits.idleCheckNs() : RECHECK_NS)) {
        ask(up ? Step.CHECK : Step.GREET, memory.modes());
      }
    }
  }

  @Override
  public void greeted(String identity, int[] modes) {
    if (!fitsTiles(modes)) {
      return;
    }
    this.identity = identity;
    mismatched = false;
    answered();
    if (memory.isContradictedBy(modes)) {
      memory.forget();
    }
    memory.confirm(modes, nowNs);
    int[] lost = memory.toRestore();
    if (lost == null) {
      comeUp();
    } else {
      ask(Step.SET, lost);
    }
  }

  @Override
  public void progressed() {
    vouchedNs = askedNs;
    askedNs = nowNs;
    owedSinceNs = nowNs;
    window.stepAnswered();
    window.stepBegan();
  }

  @Override
  public void confirmed(int[] modes) {
    if (!fitsTiles(modes)) {
      return;
    }
    answered();
    // A link with nothing to ask ends its step at once, which says nothing of the line's speed.
    if (hasWritten) {
      long stepNs = nowNs - begunNs;
      health.addRoundTrip(stepNs);
      slowStepNs = Math.min(stepNs, lastStepNs);
      lastStepNs = stepNs;
    }
    if (step == Step.CHECK && memory.isContradictedBy(modes)) {
      lostState("its modes changed unasked");
      return;
    }
    if (step != Step.STAGE) {
      memory.confirm(modes, nowNs);
    }
    if (progress == Progress.WAITING) {
      progress = Progress.DONE;
    }
    if (!up) {
      comeUp();
    }
  }

  /** The port stays open: opening it again and again would keep resetting the board. */
  @Override
  public void mismatched(String cause) {
    mismatched = true;
    open = false;
    memory.forget();
    fail(Counter.MISMATCHES, cause);
  }

  @Override
  public void refused(String cause) {
    open = false;
    memory.forget();
    fail(Counter.NAKS, cause);
  }

  @Override
  public void lostState(String cause) {
    open = false;
    memory.forget();
    fail(Counter.REBOOTS, cause);
    ask(Step.GREET, memory.modes());
  }

  @Override
  public void reconnect(String cause) {
    disconnect();
    reconnectCause = cause;
  }

  /** A board that is down has its one line in the log, and its greetings go unanswered anyway. */
  @Override
  public void met(Mishap mishap) {
    if (mishap == Mishap.STALE_REPLY) {
      owedSinceNs = nowNs;
    }
    if (up || mishap == Mishap.DAMAGED_BYTES) {
      health.count(mishap);
    }
  }

  @Override
  public long usualStepNs() {
    return health.roundTripNs();
  }

  private void ask(Step next, int[] modes) {
    if (next == Step.SET || next == Step.COMMIT) {
      memory.sending(modes);
    }
    owedSinceNs = open ? owedSinceNs : nowNs;
    step = next;
    open = true;
    abandoned = false;
    hasWritten = false;
    begunNs = nowNs;
    askedNs = nowNs;
    window.stepBegan();
    Objects.requireNonNull(link).begin(next, modes.clone(), nowNs);
  }

  private boolean fitsTiles(int[] modes) {
    int tiles = spec.tiles().size();
    if (modes.length != tiles) {
      mismatched("wrong tile count: the board has " + modes.length + ", expected " + tiles);
    }
    return modes.length == tiles;
  }

  private void answered() {
    open = false;
    lagging = false;
    vouchedNs = askedNs;
    window.stepAnswered();
  }

  /** Two slow steps in a row show a slow board, which must not count as stale for ever. */
  private long freshNs() {
    return Math.min(LEAST_FRESH_NS + 3 * Math.max(usualStepNs(), slowStepNs), safeAfterNs / 4 * 3);
  }

  private boolean isResetByOpening() {
    return traits.resetsOnOpen() && link == null;
  }

  private boolean keepsState() {
    return spec.silence().keepsState();
  }

  /** A board that counts as known while it is down must not hold up every slot on its way there. */
  private boolean isTakenOnTrust() {
    return lagging && keepsState();
  }

  /** Without a checksum, a switch that is under way may have changed any tile. */
  private boolean mayBeGarbled() {
    return !traits.checksummed() && open && step == Step.SET;
  }

  private void comeUp() {
    up = true;
    health.up(identity);
  }

  private void fail(Counter kind, String cause) {
    goDown();
    health.down(kind, cause);
  }

  private void goDown() {
    if (!keepsState() || mayBeGarbled()) {
      memory.forget();
    }
    up = false;
    progress = Progress.FAILED;
  }
}
