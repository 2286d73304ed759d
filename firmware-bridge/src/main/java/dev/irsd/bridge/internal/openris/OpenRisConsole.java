package dev.irsd.bridge.internal.openris;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/** One tile of an OpenRIS, driven by hand. Only a pattern sends anything. */
final class OpenRisConsole implements BoardConsole {
  private final Transport port;
  private final LongSupplier nanoClock;
  private final Wiring wiring;
  private final int tileNumber;
  private final byte[] heard = new byte[64];
  private boolean awaitsAnswer;

  OpenRisConsole(Transport port, DriverSettings settings, LongSupplier nanoClock)
      throws IOException {
    Optional<String> misfit = Wiring.misfit(settings, 1);
    if (misfit.isPresent()) {
      throw new IllegalArgumentException(misfit.get());
    }
    this.port = port;
    this.nanoClock = nanoClock;
    this.wiring = new Wiring(settings);
    this.tileNumber = Wiring.tileNumbers(settings, 1).get(0);
    if (listen(OpenRisLink.QUIET_NS) > 0) {
      throw new IOException("it sent a greeting, which no OpenRIS does; check the port number");
    }
  }

  @Override
  public Map<String, String> describe() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("connection", "accepted, and silent as that of an OpenRIS is");
    facts.put("identity", "unknown: an OpenRIS gives none");
    facts.put("pattern", "unknown: an OpenRIS cannot be read back");
    return facts;
  }

  @Override
  public void ping() throws IOException {
    throw new IOException("an OpenRIS answers only requests that set its cells");
  }

  @Override
  public int patternBytes() {
    return Wiring.PATTERN_BYTES;
  }

  @Override
  public void setPattern(byte[] pattern) throws IOException {
    if (pattern.length != patternBytes()) {
      throw new IllegalArgumentException("an OpenRIS tile takes " + patternBytes() + " bytes");
    }
    if (awaitsAnswer) {
      throw new IOException("an earlier request failed, so this connection is of no more use");
    }
    awaitsAnswer = true;
    port.write(wiring.request(tileNumber, pattern));
    int count = listen(OpenRisLink.ANSWER_NS);
    if (count != 1 || heard[0] != Wiring.LATCHED) {
      throw new IOException(
          count == 0 ? OpenRisLink.NO_ANSWER : OpenRisLink.complaintAbout(heard[0]));
    }
    awaitsAnswer = false;
  }

  @Override
  public void setModes(int... modes) {
    throw new IllegalArgumentException("an OpenRIS has no table of modes; give a --pattern");
  }

  @Override
  public void close() {
    port.close();
  }

  private int listen(long longestNs) throws IOException {
    long startNs = nanoClock.getAsLong();
    int count;
    do {
      count = port.read(heard);
    } while (count == 0 && nanoClock.getAsLong() - startNs < longestNs);
    return count;
  }
}
