package dev.irsd.cli.internal.offline;

import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.importing.Imported;
import dev.irsd.importing.internal.network.NetworkImport;
import dev.irsd.importing.internal.network.NetworkListing;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** A picocli mixin for Touchstone files and analysers' CSV, of which each is a mode. */
final class NetworkFlags {
  static final List<String> NAMES = List.of("--frequency-ghz", "--parameter");
  private static final double MAX_FREQUENCY_GHZ = 1e6;

  @Option(
      names = "--frequency-ghz",
      paramLabel = "F",
      description =
          "Analysers: a frequency of the files. Repeat the flag, or give \"all\", for a problem at each.")
  private List<String> frequenciesGhz = new ArrayList<>();

  @Option(
      names = "--parameter",
      split = ",",
      paramLabel = "NAME",
      description = "Analysers: a parameter for each receiver. Default: S21, or the only one.")
  private List<String> parameters = new ArrayList<>();

  /** Whether these are analysers' files: by these flags, their number, or the one's contents. */
  boolean claims(List<Path> files) {
    return !frequenciesGhz.isEmpty()
        || !parameters.isEmpty()
        || files.size() > 1
        || NetworkImport.reads(files.get(0));
  }

  List<Imported> read(List<Path> files, Consumer<String> notes) {
    boolean takesAll = frequenciesGhz.size() == 1 && frequenciesGhz.get(0).equalsIgnoreCase("all");
    List<Double> frequenciesHz =
        takesAll ? List.of() : frequenciesGhz.stream().map(NetworkFlags::inHz).distinct().toList();
    return new NetworkImport(parameters, frequenciesHz, takesAll).read(files, notes);
  }

  NetworkListing describe(List<Path> files) {
    return NetworkListing.of(files);
  }

  private static double inHz(String writtenGhz) {
    // "3,5" could be one frequency or two.
    double frequencyGhz = writtenGhz.contains(",") ? Double.NaN : CsvText.number(writtenGhz);
    if (!(frequencyGhz >= 0 && frequencyGhz <= MAX_FREQUENCY_GHZ)) {
      throw new InvalidInputException(
          "--frequency-ghz",
          "takes one number of GHz, such as 3.5, or \"all\" alone, not \""
              + Spelling.excerpt(writtenGhz)
              + "\"; repeat the flag for several");
    }
    return frequencyGhz * 1e9;
  }
}
