package dev.irsd.config;

import dev.irsd.files.Spelling;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.InvalidInputException;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Preselection.Criterion;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Pre-selection as users give it, in a file or by flags: each part may be absent. */
public record PreselectionSettings(
    @Nullable String criterion,
    @Nullable Integer size,
    @Nullable Double threshold,
    @Nullable Double energyWeight) {
  static final TomlSchema SCHEMA = TomlSchema.of("criterion", "size", "threshold", "energy_weight");

  private static final List<String> CRITERIA =
      List.of("strongest", "per_receiver", "weighted", "1", "2", "3");

  /** Refuses parts that contradict each other or would have no effect. */
  public Preselection resolve() {
    if (size != null && threshold != null) {
      throw new InvalidInputException("threshold", "cannot be given together with a size");
    }
    Criterion chosen = criterion == null ? Criterion.PER_RECEIVER : criterionNamed(criterion);
    if (energyWeight != null && chosen != Criterion.WEIGHTED) {
      throw new InvalidInputException("energy_weight", "needs the criterion \"weighted\"");
    }
    double weight = energyWeight == null ? Preselection.DEFAULT_ENERGY_WEIGHT : energyWeight;
    if (size != null) {
      return Preselection.bySize(chosen, size).withEnergyWeight(weight);
    }
    if (threshold != null) {
      return Preselection.byThreshold(chosen, threshold).withEnergyWeight(weight);
    }
    if (criterion != null) {
      throw new InvalidInputException("criterion", "needs a size or a threshold");
    }
    return Preselection.NONE;
  }

  static Preselection read(TomlSection table) {
    PreselectionSettings settings =
        new PreselectionSettings(
            table.choice("criterion", CRITERIA).orElse(null),
            table.integer("size").orElse(null),
            table.number("threshold").orElse(null),
            table.number("energy_weight").orElse(null));
    return table.build(settings::resolve);
  }

  static void write(Preselection preselection, TomlWriter out) {
    if (preselection.equals(Preselection.NONE)) {
      out.comment("None: every mode is a candidate.");
      return;
    }
    out.text("criterion", preselection.criterion().name().toLowerCase(Locale.ROOT));
    if (preselection.size() > 0) {
      out.integer("size", preselection.size());
    } else {
      out.number("threshold", preselection.threshold());
    }
    if (preselection.criterion() == Criterion.WEIGHTED) {
      out.number("energy_weight", preselection.energyWeight());
    }
  }

  private static Criterion criterionNamed(String written) {
    String name = Spelling.choose("criterion", written, CRITERIA);
    return Character.isDigit(name.charAt(0))
        ? Criterion.numbered(Integer.parseInt(name))
        : Criterion.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
