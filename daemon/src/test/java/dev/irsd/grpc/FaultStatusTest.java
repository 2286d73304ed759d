package dev.irsd.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.control.CapturedLog;
import dev.irsd.model.InvalidInputException;
import io.grpc.Status;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class FaultStatusTest {
  @Test
  void onlyAnUnexpectedFaultIsLoggedAndItKeepsItsNameAndTrace() {
    try (CapturedLog log = new CapturedLog(FaultStatus.class)) {
      Status refused = FaultStatus.statusOf(new InvalidInputException("modes", "is bad"));
      Status failed = FaultStatus.statusOf(new CompletionException(new ArithmeticException()));
      assertThat(refused.getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
      assertThat(failed.getCode()).isEqualTo(Status.Code.INTERNAL);
      assertThat(failed.getDescription()).contains("ArithmeticException");
      assertThat(log.stackTraces()).singleElement().asString().contains("FaultStatusTest.java");
    }
  }
}
