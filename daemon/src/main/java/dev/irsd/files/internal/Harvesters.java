package dev.irsd.files.internal;

import dev.irsd.files.HarvestCurveFile;
import dev.irsd.files.HarvesterPresets;
import dev.irsd.files.Spelling;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Receiver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A harvester as a flag or a TOML key gives it, and the warning about an impossible one. */
public final class Harvesters {
  public static final String FLAG_HELP =
      "paper (the default), paper_printed, gentle, or a CSV file of input_dbm,output_uw.";

  /** The table that may stand in place of a name. */
  public static final TomlSchema SCHEMA = TomlSchema.of("curve");

  private static final String KEY = "harvester";

  private Harvesters() {}

  /** A preset's name, or the path of a measured curve. */
  public static Harvester ofFlag(String flag, String written) {
    return isPath(written)
        ? HarvestCurveFile.read(Path.of(written))
        : HarvesterPresets.named(flag, written);
  }

  /** A preset's name, the path of a measured curve, or a table with its points. */
  public static Optional<Harvester> ofKey(TomlSection table) {
    if (table.holdsTable(KEY)) {
      return Optional.of(curve(table.table(KEY)));
    }
    return table.text(KEY).filter(Harvesters::isPath).isPresent()
        ? table.path(KEY).map(HarvestCurveFile::read)
        : table.choice(KEY, HarvesterPresets.NAMES).map(name -> HarvesterPresets.named(KEY, name));
  }

  /** Names the first receiver whose harvester gives out more than it takes in. */
  public static Optional<String> warning(List<Receiver> receivers) {
    for (Receiver receiver : receivers) {
      if (receiver instanceof EnergyReceiver energy
          && energy.harvester().createsEnergyAt(energy.minHarvestUw())) {
        return Optional.of(
            "receiver "
                + Spelling.excerpt(energy.id())
                + ": the harvester's curve gives out more than it takes in"
                + (energy.harvester().curve() == null
                    ? " at this min_harvest_uw, so the power found is too low for any real circuit"
                    : ", which no circuit can; check that it is in dBm and uW"));
      }
    }
    return Optional.empty();
  }

  /** No preset's name has a dot or a slash. */
  private static boolean isPath(String written) {
    return written.contains(".") || written.contains("/");
  }

  private static Harvester curve(TomlSection table) {
    List<HarvestCurve.Point> points = new ArrayList<>();
    for (TomlSection row : table.eachAs("curve", "point")) {
      List<Double> pair =
          row.eachAs("point", "value").stream()
              .map(cell -> cell.number("value").orElseThrow())
              .toList();
      if (pair.size() != 2) {
        throw row.fault("point", "must be a pair, [input_dbm, output_uw]");
      }
      try {
        points.add(new HarvestCurve.Point(pair.get(0), pair.get(1)));
      } catch (InvalidInputException fault) {
        throw row.fault("point", fault.place() + " " + fault.reason());
      }
    }
    return table.build(() -> Harvester.measured(new HarvestCurve(points)));
  }
}
