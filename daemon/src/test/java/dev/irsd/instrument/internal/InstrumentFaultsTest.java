package dev.irsd.instrument.internal;

import static dev.irsd.instrument.internal.ScriptedInstrument.DROP;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each value is the serial number of the call during which its sweep began. */
class InstrumentFaultsTest {
  private static final int CALLS = 200;

  private final AtomicInteger call = new AtomicInteger();
  private final AtomicInteger sweeping = new AtomicInteger();
  private final AtomicInteger swept = new AtomicInteger();

  @ParameterizedTest
  @CsvSource({"1, true", "2, false", "3, true", "4, false"})
  void noReadingAnswersAnotherCall(long seed, boolean checksErrors, @TempDir Path folder)
      throws IOException {
    Random random = new Random(seed);
    try (ScriptedInstrument mock = new ScriptedInstrument()) {
      mock.pieceBytes = seed > 2 ? 3 : 1000;
      behave(mock, random);
      Path file =
          mock.file(
              folder.resolve("meter.toml"),
              "trigger = ['INIT']\nquery = ['A?', 'B?']\nunit = 'w'\naverage = 2",
              "check_errors = " + checksErrors);
      int good = 0;
      try (Meter meter = Instruments.open(List.of(file))) {
        for (int serial = 1; serial <= CALLS; serial++) {
          call.set(serial);
          List<Long> values = milliwatts(meter);
          if (!values.isEmpty()) {
            assertThat(values).as("seed %d", seed).containsExactly(serial + 1000L, serial + 2000L);
            good++;
          }
        }
      }
      assertThat(good).as("seed %d", seed).isBetween(CALLS / 4, CALLS * 9 / 10);
    }
  }

  private void behave(ScriptedInstrument mock, Random random) {
    // A trigger is ignored while a sweep runs, and a sweep ends only when it is waited for.
    mock.always(
        "INIT",
        () -> {
          sweeping.compareAndSet(0, call.get());
          return faulty("", random);
        });
    mock.always(
        "*OPC?",
        () -> {
          if (call.get() > 0 && random.nextInt(40) == 0) {
            return DROP;
          }
          if (sweeping.get() != 0) {
            swept.set(sweeping.getAndSet(0));
          }
          return faulty("1\n", random);
        });
    mock.always("*IDN?", () -> faulty("Maker,Model,7,1.0\n", random));
    mock.always("SYST:ERR?", () -> faulty("0,\"No error\"\n", random));
    mock.always("A?", () -> faulty((swept.get() + 1000) + "e-3\n", random));
    mock.always("B?", () -> faulty((swept.get() + 2000) + "e-3\n", random));
  }

  private String faulty(String reply, Random random) {
    int cut = random.nextInt(Math.max(1, reply.length()));
    String old = (call.get() + 999) + "e-3\n";
    return switch (call.get() == 0 ? -1 : random.nextInt(100)) {
      case 0 -> DROP;
      case 1 -> reply.substring(0, cut) + DROP + reply.substring(cut);
      case 2 -> reply + DROP + old;
      case 3 -> old + reply;
      case 4 -> reply + old;
      case 5 -> reply.contains("e-3") ? "9.91E37\n" : reply;
      default -> reply;
    };
  }

  /** Empty if the reading failed. */
  private static List<Long> milliwatts(Meter meter) {
    List<Long> values = new ArrayList<>();
    try {
      meter.read().forEach(each -> values.add(Math.round(Math.pow(10, each.levelDb() / 10))));
      return values;
    } catch (IOException lost) {
      return List.of();
    }
  }
}
