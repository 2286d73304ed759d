package dev.irsd.instrument.internal;

import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The instruments of some files as one meter, with a receiver for each query. */
public final class Instruments implements Meter {
  private final List<Instrument> instruments;
  private final List<String> receivers;
  private final Duration settle;
  private final Pause pause;

  private Instruments(List<InstrumentFile> files, Pause pause) {
    this.receivers = uniqueNames(files);
    this.instruments = files.stream().map(file -> new Instrument(file, pause)).toList();
    this.settle = Collections.max(files.stream().map(InstrumentFile::settle).toList());
    this.pause = pause;
  }

  /**
   * Checks every file, and only then connects to each instrument and sets it up.
   *
   * @throws InvalidInputException for a bad file
   */
  public static Meter open(List<Path> files) throws IOException {
    return open(files, Pause::sleep);
  }

  static Meter open(List<Path> files, Pause pause) throws IOException {
    if (files.isEmpty()) {
      throw new InvalidInputException("--instrument", "is missing");
    }
    Instruments meter = new Instruments(files.stream().map(InstrumentFile::read).toList(), pause);
    try {
      meter.connect();
    } catch (IOException fault) {
      meter.close();
      throw fault;
    }
    return meter;
  }

  @Override
  public List<String> receivers() {
    return receivers;
  }

  @Override
  public List<String> identities() {
    return instruments.stream().map(Instrument::identity).toList();
  }

  @Override
  public boolean hasPhase() {
    return instruments.stream().allMatch(each -> each.file().format().unit().isComplex());
  }

  @Override
  public List<Reading> read() throws IOException {
    connect();
    pause.take(settle);
    List<Reading> readings = new ArrayList<>();
    for (Instrument instrument : instruments) {
      readings.addAll(instrument.read());
    }
    return List.copyOf(readings);
  }

  @Override
  public void close() {
    instruments.forEach(Instrument::close);
  }

  private void connect() throws IOException {
    for (Instrument instrument : instruments) {
      instrument.connect();
    }
  }

  /** A name that a file gives must be free. One made from a file's own name gets a number. */
  private static List<String> uniqueNames(List<InstrumentFile> files) {
    Set<String> taken = new HashSet<>();
    for (InstrumentFile file : files) {
      for (String name : file.names()) {
        if (file.isNamed() && !taken.add(name)) {
          throw new InvalidInputException(
              file.path() + ": name", ScpiMessage.quote(name) + " is given to two receivers");
        }
      }
    }
    List<String> names = new ArrayList<>();
    for (InstrumentFile file : files) {
      for (String name : file.names()) {
        String unique = name;
        for (int number = 2; !file.isNamed() && !taken.add(unique); number++) {
          unique = name + "-" + number;
        }
        names.add(unique);
      }
    }
    return List.copyOf(names);
  }
}
