package dev.irsd.sim.channel;

import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Receiver;
import java.util.ArrayList;
import java.util.List;

/**
 * The base station and what the receivers ask for.
 *
 * @param speedMps how fast the receivers walk
 */
public record Setting(
    int antennas,
    int decoders,
    int harvesters,
    double minSinrDb,
    double noiseDbm,
    double minHarvestUw,
    Harvester harvester,
    double speedMps) {
  public static final Setting PAPER = new Setting(8, 2, 2, 10, -100, 10, Harvester.PAPER, 0.5);

  public Setting {
    Limits.checkCount("antennas", antennas, Limits.MAX_ANTENNAS);
    Limits.checkRange("information", decoders, 0, Limits.MAX_RECEIVERS);
    Limits.checkRange("energy", harvesters, 0, Limits.MAX_RECEIVERS);
    if (decoders + harvesters < 1 || decoders + harvesters > Limits.MAX_RECEIVERS) {
      throw new InvalidInputException(
          "information",
          "and energy must add up to between 1 and "
              + Limits.MAX_RECEIVERS
              + " receivers, not "
              + (decoders + harvesters));
    }
    Limits.checkRange("min_sinr_db", minSinrDb, -100, 100);
    Limits.checkRange("noise_dbm", noiseDbm, -250, 100);
    Limits.checkRange("min_harvest_uw", minHarvestUw, 0, 1e15);
    Limits.checkRange("speed_mps", speedMps, 0, 100);
  }

  public Setting withCounts(int newAntennas, int newDecoders, int newHarvesters) {
    return new Setting(
        newAntennas,
        newDecoders,
        newHarvesters,
        minSinrDb,
        noiseDbm,
        minHarvestUw,
        harvester,
        speedMps);
  }

  /** The decoders, i0 and up, and then the harvesters, e0 and up. */
  public List<Receiver> receivers() {
    List<Receiver> receivers = new ArrayList<>();
    for (int k = 0; k < decoders; k++) {
      receivers.add(new InformationReceiver("i" + k, minSinrDb, noiseDbm, false));
    }
    for (int j = 0; j < harvesters; j++) {
      receivers.add(new EnergyReceiver("e" + j, minHarvestUw, harvester));
    }
    return receivers;
  }
}
