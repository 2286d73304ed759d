package dev.irsd.cli.internal.daemon;

import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.model.InvalidInputException;
import dev.irsd.net.Gate;
import dev.irsd.net.Token;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the config again, and puts all of it into effect or none. For the main thread. */
final class Reloader {
  private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);

  private final Path file;
  private final AtomicBoolean requested = new AtomicBoolean();
  private DaemonConfig config;
  private boolean lastWasRefused;

  Reloader(Path file, DaemonConfig config) {
    this.file = file;
    this.config = config;
  }

  /** Any thread may ask. */
  void request() {
    requested.set(true);
  }

  DaemonConfig config() {
    return config;
  }

  boolean lastWasRefused() {
    return lastWasRefused;
  }

  void reloadIfRequested(Gate gate, Consumer<DaemonConfig> apply) {
    if (!requested.getAndSet(false)) {
      return;
    }
    try {
      DaemonConfig changed = ConfigFile.read(file);
      List<String> tables = config.tablesThatNeedARestart(changed);
      if (!tables.isEmpty()) {
        throw new InvalidInputException(
            file.toString(), "a change to " + String.join(" or ", tables) + " needs a restart");
      }
      Token token = changed.network().access().token();
      apply.accept(changed);
      gate.changeToken(token);
      config = changed;
      lastWasRefused = false;
      LOG.info("reloaded {}", file);
      Logging.setLevel(changed.logLevel());
    } catch (InvalidInputException | RejectedExecutionException fault) {
      lastWasRefused = true;
      LOG.error("not reloaded, and the old config stays: {}", fault.getMessage());
    }
  }
}
