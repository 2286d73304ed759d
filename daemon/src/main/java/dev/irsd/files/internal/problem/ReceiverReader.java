package dev.irsd.files.internal.problem;

import dev.irsd.files.Spelling;
import dev.irsd.files.internal.json.JsonCursor;
import dev.irsd.files.internal.json.JsonFields;
import dev.irsd.model.CsiError;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Receiver;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one receiver of a problem file, with its fields in any order. */
final class ReceiverReader {
  private static final List<String> COMMON_KEYS =
      List.of("id", "kind", "direct", "tiles", "csi_error_variance");
  private static final List<String> INFORMATION_KEYS =
      List.of("min_sinr_db", "noise_dbm", "cancels_energy_signal");
  private static final List<String> ENERGY_KEYS = List.of("min_harvest_uw", "harvester");
  private static final List<String> KEYS =
      Stream.of(COMMON_KEYS, INFORMATION_KEYS, ENERGY_KEYS).flatMap(List::stream).toList();

  private final JsonCursor json;
  private final JsonFields fields;
  private final Map<String, Double> numbers = new HashMap<>();
  private @Nullable String id;
  private @Nullable String kind;
  private boolean cancelsEnergySignal;
  private double variance;
  private Harvester harvester = Harvester.PAPER;

  private ReceiverReader(JsonCursor json) throws IOException {
    this.json = json;
    this.fields = new JsonFields(json, "a receiver, as an object", KEYS);
  }

  /** Returns the receiver, and adds its channels and their error's variance to the others. */
  static Receiver read(JsonCursor json, ChannelsReader channels, List<Double> variances)
      throws IOException {
    ReceiverReader reader = new ReceiverReader(json);
    while (reader.fields.next()) {
      reader.readField(channels);
    }
    variances.add(reader.variance);
    return reader.toReceiver();
  }

  private void readField(ChannelsReader channels) throws IOException {
    switch (fields.key()) {
      case "id" -> id = json.text();
      case "kind" ->
          kind = Spelling.choose(json.place(), json.text(), List.of("information", "energy"));
      case "direct" -> channels.readDirect();
      case "tiles" -> channels.readTiles();
      case "cancels_energy_signal" -> cancelsEnergySignal = json.flag();
      case "harvester" -> harvester = HarvesterReader.read(json);
      case "csi_error_variance" -> {
        variance = json.number();
        CsiError.checkVariance(json.place(), variance);
      }
      default -> numbers.put(fields.key(), json.number());
    }
  }

  private Receiver toReceiver() {
    String name = fields.required("id", id);
    boolean decodes = fields.required("kind", kind).equals("information");
    fields.require("direct", "tiles");
    for (String key : decodes ? ENERGY_KEYS : INFORMATION_KEYS) {
      if (fields.has(key)) {
        throw fields.fault(key, "does not apply to an " + kind + " receiver");
      }
    }
    if (decodes) {
      double minSinrDb = fields.required("min_sinr_db", numbers.get("min_sinr_db"));
      double noiseDbm = fields.required("noise_dbm", numbers.get("noise_dbm"));
      return fields.build(
          () -> new InformationReceiver(name, minSinrDb, noiseDbm, cancelsEnergySignal));
    }
    double minHarvestUw = fields.required("min_harvest_uw", numbers.get("min_harvest_uw"));
    return fields.build(() -> new EnergyReceiver(name, minHarvestUw, harvester));
  }
}
