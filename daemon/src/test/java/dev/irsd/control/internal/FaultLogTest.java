package dev.irsd.control.internal;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import dev.irsd.control.CapturedLog;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class FaultLogTest {
  @Test
  void aRepeatIsCountedAndHidesNoOtherFault() {
    AtomicLong nowNs = new AtomicLong();
    FaultLog faults = new FaultLog(LoggerFactory.getLogger(FaultLogTest.class), nowNs::get);
    RuntimeException frequent = new IllegalStateException();
    try (CapturedLog log = new CapturedLog(FaultLogTest.class)) {
      for (int second = 0; second <= 5; second++) {
        nowNs.set(second * 1_000_000_000L);
        faults.log("frequent", frequent);
        if (second == 1) {
          faults.log("rare", new IllegalStateException());
        }
      }
      assertThat(log.list)
          .extracting(ILoggingEvent::getFormattedMessage)
          .containsExactly("frequent", "rare", "frequent (4 more not logged)");
    }
  }
}
