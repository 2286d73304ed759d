package dev.irsd.files.internal.problem;

import com.fasterxml.jackson.core.JsonToken;
import dev.irsd.files.HarvesterPresets;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.json.JsonFields;
import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads a harvester: a preset's name, the constants of a logistic curve, or measured points. */
final class HarvesterReader {
  private static final List<String> CONSTANTS =
      List.of("saturation_mw", "slope_per_mw", "midpoint_mw");
  private static final List<String> KEYS =
      Stream.concat(CONSTANTS.stream(), Stream.of("curve")).toList();
  private static final String PAIR = "a pair, [input_dbm, output_uw]";

  private HarvesterReader() {}

  static Harvester read(JsonCursor json) throws IOException {
    if (json.isAt(JsonToken.VALUE_STRING)) {
      return HarvesterPresets.named(json.place(), json.text());
    }
    JsonFields fields = new JsonFields(json, "an object or a preset's name", KEYS);
    double[] values = new double[CONSTANTS.size()];
    List<HarvestCurve.Point> points = new ArrayList<>();
    while (fields.next()) {
      if (fields.key().equals("curve")) {
        readPoints(json, points);
      } else {
        values[CONSTANTS.indexOf(fields.key())] = json.number();
      }
    }
    if (!fields.has("curve")) {
      CONSTANTS.forEach(fields::require);
      return fields.build(() -> new Harvester(values[0], values[1], values[2]));
    }
    for (String key : CONSTANTS) {
      if (fields.has(key)) {
        throw fields.fault(key, "does not apply to a measured curve");
      }
    }
    return fields.build(() -> Harvester.measured(new HarvestCurve(points)));
  }

  private static void readPoints(JsonCursor json, List<HarvestCurve.Point> points)
      throws IOException {
    json.expect(JsonToken.START_ARRAY, "a list of pairs, [input_dbm, output_uw]");
    while (json.nextItem()) {
      if (points.size() == HarvestCurve.MAX_POINTS) {
        throw json.fault("is past the limit of " + HarvestCurve.MAX_POINTS + " points");
      }
      points.add(point(json));
    }
  }

  private static HarvestCurve.Point point(JsonCursor json) throws IOException {
    json.expect(JsonToken.START_ARRAY, PAIR);
    String place = json.place();
    List<Double> pair = new ArrayList<>();
    while (pair.size() <= 2 && json.nextItem()) {
      pair.add(json.number());
    }
    if (pair.size() != 2) {
      throw new InvalidInputException(place, "must be " + PAIR);
    }
    try {
      return new HarvestCurve.Point(pair.get(0), pair.get(1));
    } catch (InvalidInputException fault) {
      throw fault.within(place + ".");
    }
  }
}
