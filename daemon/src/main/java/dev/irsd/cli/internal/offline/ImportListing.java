package dev.irsd.cli.internal.offline;

import dev.irsd.files.Spelling;
import dev.irsd.importing.ArrayImport;
import dev.irsd.importing.internal.listing.ArrayListing;
import dev.irsd.importing.internal.listing.CsvListing;
import dev.irsd.importing.internal.listing.Listing;
import dev.irsd.importing.internal.listing.ShellWords;
import dev.irsd.importing.internal.network.NetworkListing;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What {@code irsd import} prints without flags. It offers only a command that it has tried. */
final class ImportListing {
  private ImportListing() {}

  static List<String> lines(List<Path> files, NetworkFlags network) {
    Listing listing = listing(files, network);
    List<String> lines = new ArrayList<>(listing.lines());
    List<String> flags = listing.flags();
    if (flags != null) {
      lines.addAll(offer(files, flags));
    }
    return lines.stream().map(Spelling::printable).toList();
  }

  private static Listing listing(List<Path> files, NetworkFlags network) {
    if (files.size() == 1 && ArrayImport.reads(files.get(0))) {
      return ArrayListing.of(files.get(0));
    }
    if (!network.claims(files)) {
      return CsvListing.of(files.get(0));
    }
    NetworkListing sweeps = network.describe(files);
    return new Listing(sweeps.lines(), sweeps.flags().isEmpty() ? null : sweeps.flags());
  }

  private static List<String> offer(List<Path> files, List<String> flags) {
    if (!files.stream().allMatch(file -> Files.isRegularFile(file) || Files.isDirectory(file))) {
      return List.of("A pipe can be read only once, so save it as a file to be given a command.");
    }
    List<String> words = new ArrayList<>();
    files.forEach(file -> words.add((file.toString().startsWith("-") ? "./" : "") + file));
    words.addAll(flags);
    words.addAll(List.of("--information", "1"));
    try {
      ImportCommand.rehearse(words);
    } catch (InvalidInputException question) {
      return List.of("Without more flags, it is refused:", "  " + question.getMessage());
    }
    String command = "irsd import " + ShellWords.line(words);
    if (!Spelling.printable(command).equals(command)) {
      return List.of("A name has characters that cannot be printed, so no command is given.");
    }
    return List.of(
        "This command reads it. Set --information to the number of receivers that decode"
            + (flags.contains("--phase-bits") ? ", and --phase-bits to your cells'." : "."),
        command);
  }
}
