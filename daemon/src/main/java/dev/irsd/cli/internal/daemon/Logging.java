package dev.irsd.cli.internal.daemon;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import dev.irsd.dashboard.RecentEvents;
import dev.irsd.systemd.Journald;
import io.grpc.StatusRuntimeException;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Starts and flushes the log, whose form is in logback.xml. */
final class Logging {
  private Logging() {}

  static RecentEvents start(String level) {
    setLevel(level);
    RecentEvents events = new RecentEvents();
    events.setContext(context());
    events.start();
    context().getLogger("dev.irsd").addAppender(events);
    // gRPC logs through java.util.logging, which would write on the network thread.
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    Logger.getLogger("").addHandler(new GrpcBridge());
    return events;
  }

  /** Call it before anything logs. The journal has its own time and priority. */
  static void prepare() {
    if (Journald.readsStandardError()) {
      System.setProperty(
          "irsd.log.prefix",
          "<%replace(%replace(%replace(%replace(%level){'ERROR', '3'}){'WARN', '4'}){'INFO', '6'}){'DEBUG|TRACE', '7'}>");
    }
  }

  static void setLevel(String level) {
    context().getLogger("dev.irsd").setLevel(Level.toLevel(level, Level.INFO));
  }

  static void flushAndStop() {
    context().stop();
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }

  /** A status, such as that of an oversized message, is a client's doing and needs no trace. */
  private static final class GrpcBridge extends SLF4JBridgeHandler {
    @Override
    public void publish(LogRecord entry) {
      if (entry.getThrown() instanceof StatusRuntimeException status) {
        entry.setMessage(entry.getMessage() + ": " + status.getMessage());
        entry.setThrown(null);
      }
      super.publish(entry);
    }
  }
}
