package dev.irsd.codec.internal;

import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Receiver;
import dev.irsd.v1.EnergyRequirement;
import dev.irsd.v1.InformationRequirement;

/** Receivers to and from their messages. */
final class ReceiverCodec {
  private ReceiverCodec() {}

  static dev.irsd.v1.Receiver encode(Receiver receiver) {
    var message = dev.irsd.v1.Receiver.newBuilder().setId(receiver.id());
    if (receiver instanceof InformationReceiver decoder) {
      message.setInformation(
          InformationRequirement.newBuilder()
              .setMinSinrDb(decoder.minSinrDb())
              .setNoiseDbm(decoder.noiseDbm())
              .setCancelsEnergySignal(decoder.cancelsEnergySignal()));
    } else if (receiver instanceof EnergyReceiver energy) {
      message.setEnergy(
          EnergyRequirement.newBuilder()
              .setMinHarvestUw(energy.minHarvestUw())
              .setHarvester(encode(energy.harvester())));
    }
    return message.build();
  }

  static Receiver decode(dev.irsd.v1.Receiver message) {
    if (!message.hasInformation() && !message.hasEnergy()) {
      throw new InvalidInputException("requirement", "must be information or energy");
    }
    try {
      return message.hasInformation()
          ? decoder(message.getId(), message.getInformation())
          : harvesting(message.getId(), message.getEnergy());
    } catch (InvalidInputException fault) {
      String requirement = message.hasInformation() ? "information." : "energy.";
      throw fault.place().equals("id") ? fault : fault.within(requirement);
    }
  }

  private static dev.irsd.v1.Harvester.Builder encode(Harvester harvester) {
    var message = dev.irsd.v1.Harvester.newBuilder();
    HarvestCurve curve = harvester.curve();
    if (curve == null) {
      return message
          .setSaturationMw(harvester.saturationMw())
          .setSlopePerMw(harvester.slopePerMw())
          .setMidpointMw(harvester.midpointMw());
    }
    for (HarvestCurve.Point point : curve.points()) {
      message.addCurveBuilder().setInputDbm(point.inputDbm()).setOutputUw(point.outputUw());
    }
    return message;
  }

  private static Receiver decoder(String id, InformationRequirement needs) {
    require(needs.hasMinSinrDb(), "min_sinr_db");
    require(needs.hasNoiseDbm(), "noise_dbm");
    return new InformationReceiver(
        id, needs.getMinSinrDb(), needs.getNoiseDbm(), needs.getCancelsEnergySignal());
  }

  private static Receiver harvesting(String id, EnergyRequirement needs) {
    require(needs.hasMinHarvestUw(), "min_harvest_uw");
    Harvester curve = needs.hasHarvester() ? curve(needs.getHarvester()) : Harvester.PAPER;
    return new EnergyReceiver(id, needs.getMinHarvestUw(), curve);
  }

  private static Harvester curve(dev.irsd.v1.Harvester curve) {
    try {
      return curve.getCurveCount() > 0
          ? measured(curve)
          : new Harvester(curve.getSaturationMw(), curve.getSlopePerMw(), curve.getMidpointMw());
    } catch (InvalidInputException fault) {
      throw fault.within("harvester.");
    }
  }

  private static Harvester measured(dev.irsd.v1.Harvester message) {
    if (message.getSaturationMw() != 0
        || message.getSlopePerMw() != 0
        || message.getMidpointMw() != 0) {
      throw new InvalidInputException(
          "curve", "excludes saturation_mw, slope_per_mw and midpoint_mw");
    }
    return Harvester.measured(
        new HarvestCurve(
            RepeatedField.decode(
                "curve",
                message.getCurveList(),
                point -> new HarvestCurve.Point(point.getInputDbm(), point.getOutputUw()))));
  }

  private static void require(boolean present, String field) {
    if (!present) {
      throw new InvalidInputException(field, "is required");
    }
  }
}
