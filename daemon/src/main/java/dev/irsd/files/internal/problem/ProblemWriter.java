package dev.irsd.files.internal.problem;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.internal.json.JsonOutput;
import dev.irsd.model.Channels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import java.io.IOException;
import java.io.Writer;

/** Writes the fields that {@link ProblemReader} reads. */
public final class ProblemWriter {
  private ProblemWriter() {}

  /** Writes the object as it goes, since a large one's text would fill a small heap. */
  public static void write(Writer text, NamedProblem named) throws IOException {
    try (JsonGenerator out = JsonOutput.to(text)) {
      out.writeStartObject();
      writeFields(out, named);
      out.writeEndObject();
    }
  }

  public static void writeFields(JsonGenerator out, NamedProblem named) throws IOException {
    Problem problem = named.problem();
    out.writeNumberField("version", ProblemFile.VERSION);
    if (named.name() != null) {
      out.writeStringField("name", named.name());
    }
    if (problem.objective() != Objective.MIN_POWER) {
      // Left out otherwise, since a release that does not know the key refuses it.
      out.writeStringField("objective", problem.objective().label());
    }
    out.writeNumberField("max_power_dbm", problem.maxPowerDbm());
    writePins(out, problem.pinnedModes());
    out.writeNumberField("outage", problem.csiError().outage());
    out.writeArrayFieldStart("receivers");
    for (int i = 0; i < problem.receivers().size(); i++) {
      out.writeStartObject();
      writeNeeds(out, problem.receivers().get(i));
      out.writeNumberField("csi_error_variance", problem.csiError().variances().get(i));
      writeChannels(out, problem.channels(), i);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static void writePins(JsonGenerator out, Modes pins) throws IOException {
    out.writeArrayFieldStart("pinned_modes");
    for (int mode : pins.toArray()) {
      if (mode == Modes.NONE) {
        out.writeNull();
      } else {
        out.writeNumber(mode);
      }
    }
    out.writeEndArray();
  }

  private static void writeNeeds(JsonGenerator out, Receiver receiver) throws IOException {
    out.writeStringField("id", receiver.id());
    if (receiver instanceof InformationReceiver decoder) {
      out.writeStringField("kind", "information");
      out.writeNumberField("min_sinr_db", decoder.minSinrDb());
      out.writeNumberField("noise_dbm", decoder.noiseDbm());
      out.writeBooleanField("cancels_energy_signal", decoder.cancelsEnergySignal());
    } else if (receiver instanceof EnergyReceiver harvesting) {
      out.writeStringField("kind", "energy");
      out.writeNumberField("min_harvest_uw", harvesting.minHarvestUw());
      writeHarvester(out, harvesting.harvester());
    }
  }

  private static void writeHarvester(JsonGenerator out, Harvester harvester) throws IOException {
    out.writeObjectFieldStart("harvester");
    HarvestCurve curve = harvester.curve();
    if (curve == null) {
      out.writeNumberField("saturation_mw", harvester.saturationMw());
      out.writeNumberField("slope_per_mw", harvester.slopePerMw());
      out.writeNumberField("midpoint_mw", harvester.midpointMw());
    } else {
      out.writeArrayFieldStart("curve");
      for (HarvestCurve.Point point : curve.points()) {
        out.writeArray(new double[] {point.inputDbm(), point.outputUw()}, 0, 2);
      }
      out.writeEndArray();
    }
    out.writeEndObject();
  }

  private static void writeChannels(JsonGenerator out, Channels channels, int receiver)
      throws IOException {
    int antennas = channels.antennas();
    out.writeFieldName("direct");
    JsonOutput.writeComplexList(out, channels.direct(), channels.directOffset(receiver), antennas);
    out.writeArrayFieldStart("tiles");
    for (int tile = 0; tile < channels.tiles(); tile++) {
      out.writeStartArray();
      for (int mode = 0; mode < channels.modes(); mode++) {
        int offset = channels.reflectedOffset(receiver, tile, mode);
        JsonOutput.writeComplexList(out, channels.reflected(), offset, antennas);
      }
      out.writeEndArray();
    }
    out.writeEndArray();
  }
}
