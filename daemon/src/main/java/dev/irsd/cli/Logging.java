package dev.irsd.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Starts and flushes the log, whose form is in logback.xml. */
final class Logging {
  private Logging() {}

  static void start(String level) {
    context().getLogger("dev.irsd").setLevel(Level.toLevel(level, Level.INFO));
    // gRPC logs through java.util.logging, which would write on the network thread.
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
  }

  static void flushAndStop() {
    context().stop();
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }
}
