package dev.irsd.sim.scenario;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.config.DaemonConfig;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.internal.Goal;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.model.Receiver;
import dev.irsd.sim.board.LineNoise;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.channel.SettingTable;
import dev.irsd.sim.scenario.Scenario.Action;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns a scenario's event tables into actions, in order. */
final class EventActions {
  private static final int MOST_FRAMES = 300;

  /** Each action, and the keys that it takes. */
  private static final Map<String, List<String>> KEYS = new LinkedHashMap<>();

  static {
    KEYS.put("change", Stream.concat(SettingTable.KEYS.stream(), Goal.KEYS.stream()).toList());
    KEYS.put("block", List.of("receiver", "loss_db"));
    Stream.of("burst", "malformed", "stop_reading")
        .forEach(name -> KEYS.put(name, List.of("frames")));
    Stream.of(
            "reconnect", "drop_connection", "kill_daemon", "fill_disk", "free_disk", "await_boards")
        .forEach(name -> KEYS.put(name, List.of()));
    Stream.of("unplug", "reboot").forEach(name -> KEYS.put(name, List.of("board")));
    KEYS.put("plug_in", List.of("board", "socket"));
    KEYS.put("noise", List.of("board", "chance"));
  }

  private static final List<String> ALL_KEYS =
      KEYS.values().stream().flatMap(List::stream).distinct().toList();

  static final TomlSchema SCHEMA =
      TomlSchema.of(
              Stream.concat(Stream.of("slot", "every", "action"), ALL_KEYS.stream())
                  .toArray(String[]::new))
          .with("harvester", Harvesters.SCHEMA);

  private final DaemonConfig config;
  private final boolean simulated;
  private Setting setting;
  private Goal goal = Goal.NONE;

  EventActions(DaemonConfig config, Setting setting, boolean simulated) {
    this.config = config;
    this.setting = setting;
    this.simulated = simulated;
  }

  Action read(TomlSection event) {
    String name = event.choice("action", KEYS.keySet()).orElseThrow(() -> event.missing("action"));
    for (String key : ALL_KEYS) {
      if (event.has(key) && !Objects.requireNonNull(KEYS.get(name)).contains(key)) {
        throw event.fault(key, "does not apply to the action \"" + name + "\"");
      }
    }
    int frames = event.longInteger("frames", 1, MOST_FRAMES).orElse(50L).intValue();
    return switch (name) {
      case "change" -> change(event);
      case "block" -> block(event);
      case "burst" -> stage -> stage.burst(frames);
      case "malformed" -> stage -> stage.sendMalformed(frames);
      case "stop_reading" -> stage -> stage.stopReading(frames);
      case "reconnect" -> Stage::reconnect;
      case "drop_connection" -> Stage::dropConnection;
      case "kill_daemon" -> Stage::killDaemon;
      case "fill_disk" -> Stage::fillDisk;
      case "free_disk" -> Stage::freeDisk;
      case "await_boards" -> Stage::awaitBoards;
      default -> onBoard(name, event);
    };
  }

  private Action change(TomlSection event) {
    Setting changed = SettingTable.read(event, setting);
    setting = changed;
    goal = goal.overriddenBy(event);
    Goal asked =
        event.build(
            () -> {
              Goal whole = goal.under(config.slot().objective(), config.slot().maxPowerDbm());
              config.solver().create().checkSupports(Objects.requireNonNull(whole.objective()));
              return whole;
            });
    return stage -> {
      stage.scene().change(changed);
      stage.aim(asked);
    };
  }

  private Action block(TomlSection event) {
    List<String> ids = setting.receivers().stream().map(Receiver::id).toList();
    Receiver receiver =
        setting
            .receivers()
            .get(
                ids.indexOf(
                    event.choice("receiver", ids).orElseThrow(() -> event.missing("receiver"))));
    double lossDb = event.number("loss_db", 0, 200).orElseThrow(() -> event.missing("loss_db"));
    return stage -> stage.scene().block(receiver, lossDb);
  }

  private Action onBoard(String name, TomlSection event) {
    if (!simulated) {
      throw event.fault("action", "\"" + name + "\" needs simulated boards");
    }
    List<String> names = config.boards().stream().map(BoardSpec::name).toList();
    String board = event.choice("board", names).orElse(names.get(0));
    String socket = event.choice("socket", names).orElse(board);
    double chance =
        name.equals("noise")
            ? event.number("chance", 0, 1).orElseThrow(() -> event.missing("chance"))
            : 0;
    return switch (name) {
      case "unplug" -> stage -> stage.rig().unplug(board);
      case "plug_in" -> stage -> stage.rig().plugIn(board, socket);
      case "reboot" -> stage -> stage.rig().board(board).reboot();
      default ->
          stage ->
              stage
                  .rig()
                  .board(board)
                  .tamper(
                      new LineNoise(chance, stage.nextSeed()),
                      new LineNoise(chance, stage.nextSeed()));
    };
  }
}
