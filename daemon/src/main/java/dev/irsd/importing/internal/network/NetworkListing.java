package dev.irsd.importing.internal.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What analysers' files hold, judged by the first.
 *
 * @param lines for the user to read
 * @param flags the words, not yet quoted for a shell, that would read the files; empty if the user
 *     must choose a parameter, or none has a phase
 */
public record NetworkListing(List<String> lines, List<String> flags) {

  public static NetworkListing of(List<Path> given) {
    List<String> lines = new ArrayList<>();
    Sweep sweep = SweepFile.read(ModeFiles.of(given, lines::add).get(0));
    lines.add(0, sweep.file() + ": " + sweep.format());
    List<Trace.Complex> usable = new ArrayList<>();
    for (Trace trace : sweep.traces()) {
      if (trace instanceof Trace.Complex complex) {
        usable.add(complex);
      } else if (trace instanceof Trace.Unusable unusable) {
        lines.add(unusable.name() + " " + unusable.reason());
      }
    }
    if (usable.isEmpty()) {
      return new NetworkListing(lines, List.of());
    }
    List<Trace.Complex> likely =
        usable.size() == 1
            ? usable
            : usable.stream().filter(trace -> trace.parameter().equalsIgnoreCase("S21")).toList();
    Frequencies grid = (likely.isEmpty() ? usable : likely).get(0).rows().frequencies();
    lines.add("--parameter chooses from " + Sweep.names(usable));
    lines.add("--frequency-ghz chooses from " + grid);
    String frequency = grid.count() == 1 ? Frequencies.inGhz(grid.hz(0)) : "all";
    return new NetworkListing(
        lines,
        likely.size() == 1
            ? List.of("--parameter", likely.get(0).name(), "--frequency-ghz", frequency)
            : List.of());
  }
}
