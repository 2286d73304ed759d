package dev.irsd.files.internal.problem;

import com.fasterxml.jackson.core.JsonToken;
import dev.irsd.files.FileNames;
import dev.irsd.files.FormatVersion;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.internal.Goal;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.json.JsonFields;
import dev.irsd.model.CsiError;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the problems of a problem file. */
public final class ProblemReader {
  private static final List<String> KEYS =
      List.of(
          "version", "name", "objective", "max_power_dbm", "pinned_modes", "outage", "receivers");

  private final JsonCursor json;
  private final ChannelsReader channels;
  private final List<Receiver> receivers = new ArrayList<>();
  private final List<Double> variances = new ArrayList<>();
  private double outage = CsiError.DEFAULT_OUTAGE;
  private @Nullable String name;
  private @Nullable Modes pinnedModes;
  private Objective objective = Objective.MIN_POWER;
  private @Nullable Double maxPowerDbm;

  private ProblemReader(JsonCursor json) {
    this.json = json;
    this.channels = new ChannelsReader(json);
  }

  /** Reads objects and lists of objects to the end of the text, and counts them. */
  public static long readEach(JsonCursor json, Consumer<NamedProblem> each) throws IOException {
    long count = 0;
    while (json.advance()) {
      if (json.isAt(JsonToken.START_ARRAY)) {
        for (; json.nextItem(); count++) {
          each.accept(read(json));
        }
      } else {
        each.accept(read(json));
        count++;
      }
    }
    return count;
  }

  /** The fault of a file, or a hint if its name says that it holds something else. */
  public static InvalidInputException explain(Path file, InvalidInputException fault) {
    return Files.isRegularFile(file)
            && (FileNames.suggestsArrays(file) || file.toString().matches("(?is).*\\.[ct]sv"))
        ? new InvalidInputException(
            file.toString(), "is no problem file; make one of it with irsd import")
        : fault;
  }

  public static NamedProblem read(JsonCursor json) throws IOException {
    ProblemReader reader = new ProblemReader(json);
    JsonFields fields = new JsonFields(json, "a problem, as an object", KEYS);
    while (fields.next()) {
      reader.readField(fields.key());
    }
    fields.require("receivers");
    return new NamedProblem(reader.name, fields.build(reader::toProblem));
  }

  private void readField(String key) throws IOException {
    switch (key) {
      case "version" -> FormatVersion.check(json.place(), json.wholeNumber(), ProblemFile.VERSION);
      case "name" -> name = json.text();
      case "objective" -> objective = Goal.objectiveNamed(json.place(), json.text());
      case "max_power_dbm" -> maxPowerDbm = json.number();
      case "pinned_modes" -> pinnedModes = readPins();
      case "outage" -> outage = json.number();
      case "receivers" -> readReceivers();
      default -> throw new IllegalStateException("no reader for " + key);
    }
  }

  private void readReceivers() throws IOException {
    json.expect(JsonToken.START_ARRAY, "a list of receivers");
    while (json.nextItem()) {
      if (receivers.size() == Limits.MAX_RECEIVERS) {
        throw json.fault("is past the limit of " + Limits.MAX_RECEIVERS + " receivers");
      }
      receivers.add(ReceiverReader.read(json, channels, variances));
    }
  }

  private Modes readPins() throws IOException {
    json.expect(JsonToken.START_ARRAY, "a list with a mode or null for each tile");
    List<Integer> pins = new ArrayList<>();
    while (json.nextItem()) {
      if (pins.size() == Limits.MAX_TILES) {
        throw json.fault("is past the limit of " + Limits.MAX_TILES + " tiles");
      }
      pins.add(json.isAt(JsonToken.VALUE_NULL) ? Modes.NONE : json.wholeNumber());
    }
    return Modes.of(pins);
  }

  private Problem toProblem() {
    Goal.requirePower(objective, maxPowerDbm != null);
    Problem free = new Problem(receivers, channels.toChannels(receivers.size()));
    Modes pins = pinnedModes == null ? free.pinnedModes() : pinnedModes;
    return new Problem(
        receivers,
        free.channels(),
        Objects.requireNonNullElse(maxPowerDbm, free.maxPowerDbm()),
        pins,
        new CsiError(variances, outage),
        objective);
  }
}
