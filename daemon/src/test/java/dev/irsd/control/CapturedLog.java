package dev.irsd.control;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.slf4j.LoggerFactory;

/** What one class logs, until this is closed. */
public final class CapturedLog extends ListAppender<ILoggingEvent> implements AutoCloseable {
  private final Logger logger;

  public CapturedLog(Class<?> owner) {
    logger = (Logger) LoggerFactory.getLogger(owner);
    start();
    logger.addAppender(this);
    logger.setAdditive(false);
  }

  public List<String> stackTraces() {
    return list.stream()
        .map(entry -> ThrowableProxyUtil.asString(entry.getThrowableProxy()))
        .toList();
  }

  @Override
  public void close() {
    logger.detachAppender(this);
    logger.setAdditive(true);
  }
}
