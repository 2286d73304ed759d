package dev.irsd.sim.released;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists commands with their flags and parameters: names, arity, defaults and choices. */
final class CommandListing {
  /** Their defaults are a fresh seed and the machine's count of cores. */
  private static final Set<String> VARYING_DEFAULTS =
      Set.of("irs-sim bench --seed", "irs-sim study --threads");

  private CommandListing() {}

  static Listing of(CommandLine... programs) {
    Listing listing = new Listing();
    for (CommandLine program : programs) {
      describe(program.getCommandName(), program, listing);
    }
    return listing;
  }

  private static void describe(String owner, CommandLine command, Listing listing) {
    listing.offers(owner, "is a command");
    for (ArgSpec argument : command.getCommandSpec().args()) {
      List<String> names =
          argument instanceof OptionSpec option
              ? List.of(option.names())
              : List.of("parameter " + ((PositionalParamSpec) argument).index());
      names.forEach(name -> describe(owner, name, argument, listing));
    }
    for (ArgGroupSpec group : command.getCommandSpec().argGroups()) {
      if (group.multiplicity().min() > 0) {
        listing.requires(owner, "a choice from a group of flags");
      }
    }
    command.getSubcommands().forEach((name, inner) -> describe(owner + " " + name, inner, listing));
  }

  private static void describe(String owner, String name, ArgSpec argument, Listing listing) {
    // A line for each count, so that a wider arity only adds lines.
    CommandLine.Range arity = argument.arity();
    int most = Math.min(arity.max(), Math.max(arity.min(), 3));
    for (int count = arity.min(); count <= most; count++) {
      listing.offers(owner, name + " takes " + count);
    }
    if (arity.max() > most) {
      listing.offers(owner, name + " takes up to " + arity.max());
    }
    if (argument.isMultiValue()) {
      listing.offers(owner, name + " repeats");
    }
    if (!argument.splitRegex().isEmpty()) {
      listing.offers(owner, name + " splits at " + argument.splitRegex());
    }
    if (argument.required() && argument.group() == null) {
      listing.requires(owner, name);
    } else if (!argument.required() && !VARYING_DEFAULTS.contains(owner + " " + name)) {
      String text = defaultOf(argument);
      if (text != null) {
        listing.offers(owner, name + " defaults to " + text);
      }
    }
    if (argument.completionCandidates() != null) {
      for (String choice : argument.completionCandidates()) {
        listing.offers(owner, name + " accepts " + choice.toLowerCase(Locale.ROOT));
      }
    }
  }

  private static String defaultOf(ArgSpec argument) {
    if (argument.defaultValue() != null) {
      return argument.defaultValue();
    }
    Object value = argument.initialValue();
    if (value == null || Set.of("false", "[]", "{}").contains(value.toString())) {
      return null;
    }
    return value.getClass().isArray()
        ? Arrays.deepToString(new Object[] {value})
        : value.toString();
  }
}
